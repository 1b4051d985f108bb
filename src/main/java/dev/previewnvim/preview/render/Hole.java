package dev.previewnvim.preview.render;

/**
 * A piece of a block's HTML that depends on more than the block's own text. Lines count from the
 * start of the block.
 */
sealed interface Hole {
  /** Whether it becomes markup, which must never land in an attribute. The others become text. */
  default boolean isMarkup() {
    return false;
  }

  /** A heading's id, which depends on the headings above it. */
  record Anchor(int level, String title, String slug) implements Hole {}

  /** The URL of a local file, which a link leads to or an element shows. */
  record Address(String url, boolean shown, int line, int column, int endColumn) implements Hole {}

  /** The class of a link to a local file. */
  record LinkClass(String url) implements Hole {}

  /** A reference to a footnote, whose number depends on the references above it. */
  record Note(String label) implements Hole {
    @Override
    public boolean isMarkup() {
      return true;
    }
  }

  /** The table of contents. */
  record Contents(int line) implements Hole {
    @Override
    public boolean isMarkup() {
      return true;
    }
  }

  /** A diagram that the host draws, perhaps from other files too. */
  record Diagram(Drawings.Language language, String source, int line) implements Hole {
    @Override
    public boolean isMarkup() {
      return true;
    }
  }
}
