package dev.previewnvim.preview.sourcemap;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.List;

/**
 * What a part of a source printed.
 *
 * @param span in a file that goes by its real path
 * @param rows in reading order
 * @param vague the rows hold more than the span's own words, so a search for those may do better
 */
public record Passage(Span span, List<Area> rows, boolean vague) {
  boolean hasLine(Path file, int line) {
    return span.file().equals(file) && span.line() <= line && line <= span.endLine();
  }

  /** How many bytes lie between it and a place on one of its lines. */
  int distanceTo(Place place) {
    return Math.max(
        0,
        Math.max(
            place.line() == span.line() ? span.column() - place.column() : 0,
            place.line() == span.endLine() ? place.column() - span.endColumn() : 0));
  }

  /** From a point on a page. It is infinite for another page. */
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
