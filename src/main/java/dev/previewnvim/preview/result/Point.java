package dev.previewnvim.preview.result;

import org.jspecify.annotations.Nullable;

/** A point in a result, with all that the display can tell of it. */
public sealed interface Point {
  /**
   * A point in HTML.
   *
   * @param line the one that the element is marked with, if it is
   * @param text the element's, of which {@code word} is at the point
   * @param depth how far into the document it is, from 0 to 1
   */
  record InHtml(@Nullable Integer line, String text, String word, double depth) implements Point {}

  /**
   * A point on one of so many pages, in the units of an {@link Area}.
   *
   * @param onText a letter is at the point, and not merely near it
   * @param before the page's text up to the point, as {@code after} is the rest
   */
  record OnPage(
      int page, int pages, double x, double y, boolean onText, String before, String after)
      implements Point {}
}
