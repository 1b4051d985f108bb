package dev.previewnvim.preview.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.previewnvim.preview.display.Place;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Maps between the sources and one result, both ways. Both may block. */
record Locator(
    Function<Place, Optional<Object>> toResult, Function<JsonNode, Optional<Place>> toSource) {
  static final Locator NONE = new Locator(place -> Optional.empty(), click -> Optional.empty());

  /** For a result whose elements carry their lines. */
  static Locator byLine(Path main) {
    return new Locator(
        place -> Optional.of(Map.of("line", place.line())),
        click ->
            Optional.of(click.path("line"))
                .filter(JsonNode::isInt)
                .map(line -> new Place(main, Math.max(0, line.asInt()), 0)));
  }

  /** What the page's view needs to scroll there. */
  Optional<Object> forward(Place place) {
    return toResult.apply(place);
  }

  Optional<Place> inverse(JsonNode click) {
    return toSource.apply(click);
  }
}
