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
 * The map of HTML whose elements are marked with their lines.
 *
 * @param stretches in order, where the text was put together from several files. Lines before the
 *     first are those of this file.
 */
public record LineMap(Path file, List<Stretch> stretches) implements SourceMap {
  /** From this line on, stretches are shown within an element of an earlier line. */
  public static final int EMBEDDED = 100_000_000;

  /**
   * The lines from {@code start} on are a file's from {@code line} on, moved right by so many
   * bytes.
   */
  public record Stretch(int start, Path file, int line, int indent) {}

  /** A line that is shown nowhere leads to the nearest one above it. */
  @Override
  public Optional<Target> toOutput(Place place) {
    int line = stretches.isEmpty() || stretches.get(0).start() >= EMBEDDED ? place.line() : 0;
    int nearest = -1;
    for (int i = 0; i < stretches.size() && stretches.get(i).start() < EMBEDDED; i++) {
      Stretch stretch = stretches.get(i);
      int end = i + 1 < stretches.size() ? stretches.get(i + 1).start() : EMBEDDED;
      int offset = Math.min(place.line() - stretch.line(), end - 1 - stretch.start());
      if (stretch.file().equals(file) && offset >= 0 && stretch.line() + offset > nearest) {
        nearest = stretch.line() + offset;
        line = stretch.start() + offset;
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

  /** Takes a range of the text that was put together. */
  public Span toSource(Span span) {
    for (Stretch stretch : Lists.reverse(stretches)) {
      if (stretch.start() <= span.line()) {
        int shift = stretch.line() - stretch.start();
        return new Span(
            stretch.file(),
            span.line() + shift,
            moved(span.column(), stretch),
            span.endLine() + shift,
            moved(span.endColumn(), stretch));
      }
    }
    return span;
  }

  private static int moved(int column, Stretch stretch) {
    return column < 0 ? column : Math.max(Problem.UNKNOWN, column - stretch.indent());
  }
}
