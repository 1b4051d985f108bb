package dev.previewnvim.preview.display;

import dev.previewnvim.preview.render.Rendering;
import dev.previewnvim.preview.text.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Something to show. */
public sealed interface Result {
  /** From a built-in renderer; only the page gets these. */
  record Rendered(Rendering rendering) implements Result {}

  /**
   * From a compiler. A watch also shows it again when only {@code options.css} changed.
   *
   * @param files the result, then any further pages; never empty
   * @param inputs the user's files that it was made from, the main one included
   * @param sources their text, unsaved text included
   */
  record Compiled(List<Path> files, Set<Path> inputs, Sources sources) implements Result {
    public Path file() {
      return files.get(0);
    }
  }

  /** Our page's URL, for the user's viewer command; only outside viewers get these. */
  record Address(String url) implements Result {}
}
