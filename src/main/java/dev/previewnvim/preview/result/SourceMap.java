package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Maps between positions in the sources and in one result. Any thread may call its methods, and a
 * call may block.
 */
public interface SourceMap {
  SourceMap NONE = new SourceMap() {};

  /** Returns the part of the result that shows the source position {@code place}. */
  default Optional<Target> toOutput(Place place) {
    return Optional.empty();
  }

  /** Returns the source position that produced the content at {@code point}. */
  default Optional<Place> toSource(Point point) {
    return Optional.empty();
  }

  /** Converts a position in the current text to its position at the time of the build. */
  default Place toBuilt(Place place) {
    return place;
  }

  /** Converts a position at the time of the build to its position in the current text. */
  default Place toPresent(Place place) {
    return place;
  }

  /**
   * Returns the underlying map, which uses the positions at the time of the build and ignores later
   * edits.
   */
  default SourceMap asBuilt() {
    return this;
  }

  /**
   * Writes the SyncTeX file that an external PDF viewer needs to jump between source and PDF, if
   * the compiler does not write one.
   */
  default void prepareForViewer() {}

  /**
   * Returns the name to pass for {@code source} to an outside viewer, which looks up source
   * positions by itself.
   *
   * @throws Refusal if the viewer would not be able to find {@code source}
   */
  default String nameForViewer(Path source, String viewer) {
    throw new Refusal(viewer + " can search only a PDF");
  }
}
