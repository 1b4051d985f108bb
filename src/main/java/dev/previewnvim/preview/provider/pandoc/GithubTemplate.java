package dev.previewnvim.preview.provider.pandoc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import com.google.common.io.Resources;
import dev.previewnvim.preview.provider.Refusal;
import dev.previewnvim.preview.provider.Results;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** The template of the {@code github} preset, with its styles inside. Pandoc needs it as a file. */
final class GithubTemplate {
  private static final Supplier<byte[]> CONTENT = Suppliers.memoize(GithubTemplate::content);

  private GithubTemplate() {}

  /** The file, named after its content so that hosts of different versions can share the cache. */
  static Path in(Path cache) {
    byte[] content = CONTENT.get();
    String name = "github-" + Hashing.farmHashFingerprint64().hashBytes(content) + ".html";
    Path file = cache.resolve("pandoc").resolve(name);
    try {
      if (!Files.isRegularFile(file) || Files.size(file) != content.length) {
        Results.write(file, content);
      }
    } catch (IOException e) {
      throw new Refusal("the GitHub style cannot be stored: make " + cache + " writable");
    }
    return file;
  }

  private static byte[] content() {
    String styles = resource("github.css").replace("$", "$$");
    return resource("github.html").replace("$github-css$", styles).getBytes(UTF_8);
  }

  private static String resource(String name) {
    try {
      return Resources.toString(
          Resources.getResource(GithubTemplate.class, "/pandoc/" + name), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
