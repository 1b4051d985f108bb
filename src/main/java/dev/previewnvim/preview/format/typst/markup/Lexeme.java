package dev.previewnvim.preview.format.typst.markup;

import java.util.List;

/**
 * A token of Typst markup, from index {@code start} to index {@code end} of the source.
 *
 * @param blocks for code and references, the tokens of each content block inside this token
 */
record Lexeme(Kind kind, int start, int end, List<List<Lexeme>> blocks) {
  enum Kind {
    /** A run of words, without leading or trailing space. */
    TEXT,
    /** A URL or a line break's backslash, which would absorb anything inserted right after it. */
    OPEN_ENDED,
    NEWLINE,
    /** The equals signs that start a heading. */
    HEADING,
    /** The bullet, number or slash that starts a list item. */
    ITEM,
    RAW,
    INLINE_MATH,
    BLOCK_MATH,
    LABEL,
    REFERENCE,
    /** A code expression, which may print something. */
    CODE,
    /** Code that prints nothing where it stands: a rule, a definition or an import. */
    STATEMENT,
    /** Code that includes another file, breaks a page or a column, or adds vertical space. */
    FLOW
  }

  Lexeme(Kind kind, int start, int end) {
    this(kind, start, end, List.of());
  }

  boolean is(Kind... kinds) {
    return List.of(kinds).contains(kind);
  }
}
