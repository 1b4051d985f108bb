package dev.previewnvim.preview.format.typst.markup;

import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;

/**
 * A pair of invisible elements around what a part of a source prints.
 *
 * @param start where typst's position of the first element is, in relation to the print
 * @param end the same of the second
 * @param parent the index of the marker whose code holds this one, or -1
 * @param opensParagraph a paragraph of the file's own level starts here, and is no item of a list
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

  /** Where an element is. */
  public enum Edge {
    /** On the baseline of the text. */
    TEXT,
    /** On the baseline of a formula. */
    MATH,
    /** Above or below the print, as far as is known. */
    BLOCK,
    /** Before a heading, which may have moved to another page. */
    HEADING
  }
}
