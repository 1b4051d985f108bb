package dev.previewnvim.preview.display.window.layout;

/** Something that is known about a range of laid-out text. */
public sealed interface Tag
    permits Style,
        Figure,
        Tag.Colour,
        Tag.Code,
        Tag.Verbatim,
        Tag.Link,
        Tag.Anchor,
        Tag.Heading,
        Tag.Source,
        Tag.Slot,
        Tag.Decoration {
  /** A highlight group that Neovim's syntax highlighting gave to a piece of code. */
  record Colour(String group) implements Tag {}

  /** The listing that a line belongs to, if the listing's language is known. */
  record Code(String language, String text) implements Tag {}

  /** The exact text of the listing that a line belongs to, with its tabs and its long lines. */
  record Verbatim(String text) implements Tag {}

  record Link(String url) implements Tag {}

  /** The place of an element that has an id. Its range is empty. */
  record Anchor(String id) implements Tag {}

  /** The start of a heading. Its range is empty. */
  record Heading(int level, String title) implements Tag {}

  /**
   * The source line of some text. The line counts from the start of the text's block, unless the
   * text comes from an embedded file.
   */
  record Source(int line, boolean isEmbedded) implements Tag {}

  /** The cells that show one row of a picture. The picture has {@code rows} such rows. */
  record Slot(Figure figure, int row, int rows, int columns) implements Tag {}

  /**
   * Characters that take up cells but are not part of the text, so that a yank leaves them out,
   * such as the bar beside a quotation. Their range is empty.
   */
  record Decoration(String text, Style style) implements Tag {}
}
