package dev.previewnvim.preview.web;

import dev.previewnvim.preview.render.Content;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A document's last good result, whole and immutable.
 *
 * @param files copies of a compiler's files, by their names under {@code result/}
 * @param earlierFiles those of the result before, which a tab may still be loading
 */
record Shown(
    @Nullable View view,
    String css,
    Locator locator,
    Map<String, byte[]> files,
    Map<String, byte[]> earlierFiles) {
  static final Shown NOTHING = new Shown(null, "", Locator.NONE, Map.of());

  /** Which of the page's views shows the result. */
  sealed interface View {}

  record Blocks(Content.Blocks content) implements View {}

  /** An HTML document that is served as if it were that file. */
  record Frame(Content.Html content, Path file) implements View {}

  record Pdf(String name) implements View {}

  Shown(@Nullable View view, String css, Locator locator, Map<String, byte[]> files) {
    this(view, css, locator, files, Map.of());
  }

  static Shown of(Content content, String css, Path main) {
    View view =
        content instanceof Content.Html html
            ? new Frame(html, main)
            : new Blocks((Content.Blocks) content);
    return new Shown(view, css, Locator.byLine(main), Map.of());
  }

  Shown after(Shown earlier) {
    Map<String, byte[]> gone = new HashMap<>(earlier.files);
    gone.keySet().removeAll(files.keySet());
    return new Shown(view, css, locator, files, gone);
  }

  Optional<byte[]> file(String name) {
    return Optional.ofNullable(files.getOrDefault(name, earlierFiles.get(name)));
  }
}
