package dev.previewnvim.preview.format.markdown.html;

import dev.previewnvim.preview.format.render.DrawingCache;

/**
 * A piece of a block's HTML that depends on more than the block's own text. Lines count from the
 * start of the block.
 */
public sealed interface Placeholder {
  /** Whether it becomes markup, which must never land in an attribute. The others become text. */
  default boolean isMarkup() {
    return false;
  }

  /** A heading's id, which depends on the headings above it. */
  record Anchor(int level, String title, String slug) implements Placeholder {}

  /** The URL of a local file, which a link leads to or an element shows. */
  record Address(String url, boolean shown, int line, int column, int endColumn)
      implements Placeholder {}

  /** The class of a link to a local file. */
  record LinkClass(String url) implements Placeholder {}

  /** A reference to a footnote, whose number depends on the references above it. */
  record Note(String label) implements Placeholder {
    @Override
    public boolean isMarkup() {
      return true;
    }
  }

  /** The table of contents. */
  record Contents(int line) implements Placeholder {
    @Override
    public boolean isMarkup() {
      return true;
    }
  }

  /** A diagram that the host draws, perhaps from other files too. */
  record Figure(DrawingCache.Diagram diagram) implements Placeholder {
    @Override
    public boolean isMarkup() {
      return true;
    }
  }
}
