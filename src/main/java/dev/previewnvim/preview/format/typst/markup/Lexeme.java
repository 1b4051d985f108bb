package dev.previewnvim.preview.format.typst.markup;

import java.util.List;

/**
 * A token of Typst markup, between two indexes into its text.
 *
 * @param blocks for code and references, the markup of each content block in it
 */
record Lexeme(Kind kind, int start, int end, List<List<Lexeme>> blocks) {
  enum Kind {
    /** Words, with no space at either end. */
    TEXT,
    /** What nothing may follow directly: a URL, or the backslash of a line break. */
    OPEN_ENDED,
    NEWLINE,
    /** The equals signs of a heading. */
    HEADING,
    /** What starts an item of a list. */
    ITEM,
    RAW,
    INLINE_MATH,
    BLOCK_MATH,
    LABEL,
    REFERENCE,
    /** An expression, which may print something. */
    CODE,
    /** Code that prints nothing in its place: a rule, a definition, an import. */
    STATEMENT,
    /** Code that takes in another file, breaks a page or a column, or leaves room. */
    FLOW
  }

  Lexeme(Kind kind, int start, int end) {
    this(kind, start, end, List.of());
  }

  boolean is(Kind... kinds) {
    return List.of(kinds).contains(kind);
  }
}
