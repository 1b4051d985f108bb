package dev.previewnvim.preview.format.pandoc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Assets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Converts GitHub Flavored Markdown with pandoc, using a template that embeds GitHub's styles. */
public final class GithubMarkdown extends Pandoc {
  private final byte[] template =
      Assets.resource("/pandoc/github.html")
          .replace("$github-css$", Assets.resource("/pandoc/github.css").replace("$", "$$"))
          .getBytes(UTF_8);

  public GithubMarkdown() {
    super("gfm+tex_math_dollars");
  }

  /**
   * Stores the template in the cache, and returns the option that selects it. The file's name holds
   * a hash of its content, so that hosts of different versions can share a cache.
   */
  @Override
  protected List<String> options(Job job) {
    if (!FilePaths.isHtml(target(job))) {
      return List.of();
    }
    Path cache = job.project().cache();
    String name = "github-" + Hashing.farmHashFingerprint64().hashBytes(template) + ".html";
    Path file = cache.resolve("pandoc").resolve(name);
    try {
      if (!Files.isRegularFile(file) || Files.size(file) != template.length) {
        DiskWrites.replace(file, template);
      }
    } catch (IOException e) {
      throw new Refusal("the GitHub style cannot be stored: make " + cache + " writable");
    }
    return List.of("--template=" + file);
  }
}
