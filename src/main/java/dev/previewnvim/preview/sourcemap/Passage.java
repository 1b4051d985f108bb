package dev.previewnvim.preview.sourcemap;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.List;

/**
 * A span of a source file, and the areas of the PDF in which that span is printed.
 *
 * @param span the source span, whose file is a real path
 * @param rows the printed rows, in reading order
 * @param approximate whether the rows also hold other text, so that searching for the span's words
 *     may be more precise
 */
public record Passage(Span span, List<Area> rows, boolean approximate) {
  boolean hasLine(Path file, int line) {
    return span.file().equals(file) && span.line() <= line && line <= span.endLine();
  }

  /**
   * Returns the distance in bytes from the passage to {@code place}, which must be on one of the
   * passage's lines.
   */
  int distanceTo(Place place) {
    return Math.max(
        0,
        Math.max(
            place.line() == span.line() ? span.column() - place.column() : 0,
            place.line() == span.endLine() ? place.column() - span.endColumn() : 0));
  }

  /**
   * Returns the distance from {@code point} to the nearest row, or infinity if the passage has no
   * row on that page.
   */
  double distanceTo(Point.OnPage point) {
    return rows.stream()
        .filter(row -> row.page() == point.page())
        .mapToDouble(row -> row.distanceTo(point.x(), point.y()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  double area() {
    return rows.stream().mapToDouble(row -> row.width() * row.height()).sum();
  }
}
