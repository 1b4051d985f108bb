package dev.previewnvim.preview.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads the preview page's static files from the jar. A name such as {@code web/...} is one of our
 * files, and a name such as {@code katex/...} belongs to a library.
 */
public final class Assets {
  private static final String WEBJARS = "/META-INF/resources/webjars/";
  private static final Map<String, String> FOLDERS =
      Map.of(
          "web", "/web",
          "katex", WEBJARS + "katex/0.18.11/dist",
          "mermaid", WEBJARS + "mermaid/11.14.0/dist",
          "highlight", WEBJARS + "highlightjs/11.11.1",
          "pdfjs", WEBJARS + "pdfjs-dist/5.4.624");
  private static final Pattern NAME = Pattern.compile("[a-z]++(?:/\\w[\\w.-]*+){1,6}");

  private Assets() {}

  public static Optional<byte[]> read(String name) {
    if (!NAME.matcher(name).matches()) {
      return Optional.empty();
    }
    int slash = name.indexOf('/');
    String folder = FOLDERS.get(name.substring(0, slash));
    return folder == null ? Optional.empty() : load(folder + name.substring(slash));
  }

  private static Optional<byte[]> load(String path) {
    // Asking the module searches only our jar. The class would first search all of the JDK.
    try (InputStream in = Assets.class.getModule().getResourceAsStream(path)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the text of an asset that must be in the jar, and throws if it is missing. */
  public static String text(String name) {
    return new String(
        read(name).orElseThrow(() -> new IllegalStateException("the jar lacks " + name)), UTF_8);
  }

  /** Returns the text of a resource that is not served to browsers, given its path in the jar. */
  public static String resource(String path) {
    return new String(load(path).orElseThrow(), UTF_8);
  }
}
