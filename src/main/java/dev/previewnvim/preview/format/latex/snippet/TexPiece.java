package dev.previewnvim.preview.format.latex.snippet;

import dev.previewnvim.preview.result.snippets.Snippet;

/**
 * A snippet's place in a text, by character offsets.
 *
 * @param environment the standard environment or the delimiter that the snippet uses, directly or
 *     through the document's macros
 */
record TexPiece(Shape shape, String environment, int start, int end) {
  /** What a snippet is. */
  enum Shape {
    INLINE(Snippet.Kind.INLINE_FORMULA),
    DISPLAY(Snippet.Kind.DISPLAY_FORMULA),
    /** A drawing, whose parts cannot be drawn alone. */
    DRAWING(Snippet.Kind.FIGURE),
    /** A float or a table, which may hold other snippets. */
    CONTAINER(Snippet.Kind.FIGURE);

    final Snippet.Kind kind;

    Shape(Snippet.Kind kind) {
      this.kind = kind;
    }
  }

  boolean isFormula() {
    return shape.kind.isFormula();
  }
}
