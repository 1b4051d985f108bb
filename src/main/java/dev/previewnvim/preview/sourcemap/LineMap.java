package dev.previewnvim.preview.sourcemap;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The source map for HTML whose elements are marked with their source lines.
 *
 * @param segments if the text was assembled from several files, the origin of each piece, in order.
 *     Lines before the first segment belong to {@code file}.
 */
public record LineMap(Path file, List<Segment> segments) implements SourceMap {
  /**
   * The first of the artificial line numbers that are given to embedded files, whose content is
   * shown within an element of the document. That enclosing element has an ordinary, lower line
   * number.
   */
  public static final int EMBEDDED = 100_000_000;

  /**
   * A piece of the assembled text. Its lines from {@code start} on come from {@code file},
   * beginning at {@code line}, and are indented by {@code indent} more bytes than in that file.
   */
  public record Segment(int start, Path file, int line, int indent) {}

  /**
   * Returns the target for a source line. A line that is not shown maps to the nearest shown line
   * above it.
   */
  @Override
  public Optional<Target> toOutput(Place place) {
    int line = segments.isEmpty() || segments.get(0).start() >= EMBEDDED ? place.line() : 0;
    int nearest = -1;
    for (int i = 0; i < segments.size() && segments.get(i).start() < EMBEDDED; i++) {
      Segment segment = segments.get(i);
      int end = i + 1 < segments.size() ? segments.get(i + 1).start() : EMBEDDED;
      int offset = Math.min(place.line() - segment.line(), end - 1 - segment.start());
      if (segment.file().equals(file) && offset >= 0 && segment.line() + offset > nearest) {
        nearest = segment.line() + offset;
        line = segment.start() + offset;
      }
    }
    return Optional.of(new Target.Line(line));
  }

  @Override
  public Optional<Place> toSource(Point point) {
    return Optional.ofNullable(point instanceof Point.InHtml html ? html.line() : null)
        .map(line -> Span.line(file, line))
        .map(this::toSource)
        .map(span -> new Place(span.file(), span.line(), 0));
  }

  /** Converts a span of the assembled text to the span in the file that it came from. */
  public Span toSource(Span span) {
    for (Segment segment : Lists.reverse(segments)) {
      if (segment.start() <= span.line()) {
        int shift = segment.line() - segment.start();
        return new Span(
            segment.file(),
            span.line() + shift,
            moved(span.column(), segment),
            span.endLine() + shift,
            moved(span.endColumn(), segment));
      }
    }
    return span;
  }

  private static int moved(int column, Segment segment) {
    return column < 0 ? column : Math.max(Problem.UNKNOWN, column - segment.indent());
  }
}
