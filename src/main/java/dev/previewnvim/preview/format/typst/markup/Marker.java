package dev.previewnvim.preview.format.typst.markup;

import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;

/**
 * A pair of invisible elements that enclose the printed output of a span of source.
 *
 * @param start how the position of the opening element relates to the printed output
 * @param end how the position of the closing element relates to the printed output
 * @param parent the index of the marker whose code contains this marker, or -1
 * @param opensParagraph whether a top-level paragraph that is not a list item starts here
 */
public record Marker(Span span, Edge start, Edge end, int parent, boolean opensParagraph) {
  public Path file() {
    return span.file();
  }

  public int first() {
    return span.line();
  }

  public int last() {
    return span.endLine();
  }

  /**
   * How the position that typst reports for one of a marker's invisible elements relates to the
   * printed output that the marker encloses.
   */
  public enum Edge {
    /** The element is on the baseline of the text. */
    TEXT,
    /** The element is on the baseline of a formula. */
    MATH,
    /** The element is somewhere above or below the printed output. */
    BLOCK,
    /** The element precedes a heading, and the heading may have moved to a later page. */
    HEADING
  }
}
