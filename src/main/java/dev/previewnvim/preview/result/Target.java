package dev.previewnvim.preview.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a result that a display is to reveal. */
public sealed interface Target {
  /** The element that is marked with this line, or with the nearest one. */
  record Line(int line) implements Target {}

  /**
   * The element with these words. Of equal ones, the one that far into the document, from 0 to 1.
   */
  record Words(List<String> words, double depth) implements Target {}

  /**
   * The phrase if the display finds it, else the areas.
   *
   * @param areas if there are any, the phrase is sought only on their pages
   * @param focus the index of the area that must come into view
   */
  record OnPages(List<Area> areas, int focus, @Nullable Phrase phrase) implements Target {}
}
