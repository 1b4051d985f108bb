package dev.previewnvim.preview.viewer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import java.nio.file.Path;
import java.util.Optional;

/** Maps between the sources and one PDF in the page. Methods may block, and suit any thread. */
public interface PdfSync {
  /** Takes what it needs from the files, which the next build may rewrite. */
  static PdfSync of(Result.Compiled result, Path main) {
    return new PdfSync() {
      @Override
      public Optional<Object> forward(Place place) {
        return Optional.empty();
      }

      @Override
      public Optional<Place> inverse(JsonNode click) {
        return Optional.empty();
      }
    };
  }

  /** The target for the page's {@code reveal}, ready to be written as JSON. */
  Optional<Object> forward(Place place);

  /** The source of what the user clicked in the page. */
  Optional<Place> inverse(JsonNode click);
}
