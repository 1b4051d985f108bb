package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import java.nio.file.Path;
import java.util.Optional;

/** Maps between the sources and one result. Any thread may call it, and a call may block. */
public interface SourceMap {
  SourceMap NONE = new SourceMap() {};

  /** Where the result shows this place. */
  default Optional<Target> toOutput(Place place) {
    return Optional.empty();
  }

  /** The place that made what is at this point. */
  default Optional<Place> toSource(Point point) {
    return Optional.empty();
  }

  /** Where a place of the present text was when the result was built. */
  default Place toBuilt(Place place) {
    return place;
  }

  /** The opposite of {@link #toBuilt}. */
  default Place toPresent(Place place) {
    return place;
  }

  /** The map whose places are those of the build, whatever has been edited since. */
  default SourceMap asBuilt() {
    return this;
  }

  /** Writes what an outside viewer needs for its jumps, if the compiler does not. */
  default void serveViewer() {}

  /**
   * The name by which an outside viewer, which searches the result by itself, knows a source.
   *
   * @throws Refusal if it cannot find that source
   */
  default String nameForViewer(Path source, String viewer) {
    throw new Refusal(viewer + " can search only a PDF");
  }
}
