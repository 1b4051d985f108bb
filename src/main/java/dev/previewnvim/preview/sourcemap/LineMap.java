package dev.previewnvim.preview.sourcemap;

import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import java.nio.file.Path;
import java.util.Optional;

/** The map of HTML whose elements are marked with their lines in this file. */
public record LineMap(Path file) implements SourceMap {
  @Override
  public Optional<Target> toOutput(Place place) {
    return Optional.of(new Target.Line(place.line()));
  }

  @Override
  public Optional<Place> toSource(Point point) {
    return Optional.ofNullable(point instanceof Point.InHtml html ? html.line() : null)
        .map(line -> new Place(file, Math.max(0, line), 0));
  }
}
