package dev.previewnvim.preview.render;

import java.util.List;

/** What a built-in renderer puts on the page. */
public sealed interface Content {
  /** HTML without scripts, which becomes part of our own page. */
  record Blocks(Layout layout, List<Block> blocks) implements Content {}

  /**
   * A whole HTML document, which may run scripts and so is shown in a frame.
   *
   * @param versions differs whenever a file that the document loads has changed
   */
  record Html(String html, List<String> versions) implements Content {}

  /** How blocks are arranged: in a column of text, or across the window. */
  enum Layout {
    PROSE,
    PICTURES
  }
}
