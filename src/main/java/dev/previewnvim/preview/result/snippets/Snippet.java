package dev.previewnvim.preview.result.snippets;

import dev.previewnvim.preview.source.Span;
import java.util.Comparator;

/**
 * A piece of a source that can be drawn alone.
 *
 * @param span the snippet's place in its file, including delimiters such as dollar signs
 * @param source the text of {@code span}
 * @param context a short digest of everything else that the picture depends on, such as macros and
 *     the versions of files. Snippets that agree in kind, source and context share one picture.
 */
public record Snippet(Kind kind, Span span, String source, String context) {
  public static final Comparator<Snippet> BY_START =
      Comparator.comparingInt((Snippet each) -> each.span.line())
          .thenComparingInt(each -> each.span.column());

  /** What a snippet is, which decides where and how its picture is shown. */
  public enum Kind {
    /** A formula within a line of text. */
    INLINE_FORMULA,
    DISPLAY_FORMULA,
    /** A figure, a table, a diagram or a picture. */
    FIGURE,
    /** A reference, a call or a chosen range, which is shown only when the user asks for it. */
    ON_REQUEST;

    public boolean isFormula() {
      return this == INLINE_FORMULA || this == DISPLAY_FORMULA;
    }
  }

  /** Everything that decides how a snippet looks, which leaves out its place. */
  public record Key(Kind kind, String source, String context) {}

  public Key key() {
    return new Key(kind, source, context);
  }
}
