package dev.previewnvim.preview.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a result that a display should scroll to. */
public sealed interface Target {
  /**
   * The HTML element that comes from the source line {@code line}, or else from the nearest line.
   */
  record Line(int line) implements Target {}

  /**
   * The element that contains {@code words}. Of equally good elements, the one nearest to {@code
   * depth} is chosen, which is a relative position in the document from 0 to 1.
   */
  record Words(List<String> words, double depth) implements Target {}

  /**
   * A place in a paged document: {@code phrase} if the display finds it, and otherwise {@code
   * areas}.
   *
   * @param areas if not empty, the phrase is searched for only on the pages of these areas
   * @param focus the index of the area that must be scrolled into view
   * @param repeats the same place on later overlays of its slide. A display that follows the cursor
   *     may stay on one of those.
   */
  record OnPages(List<Area> areas, int focus, @Nullable Phrase phrase, List<Area> repeats)
      implements Target {
    public OnPages(List<Area> areas, int focus, @Nullable Phrase phrase) {
      this(areas, focus, phrase, List.of());
    }
  }
}
