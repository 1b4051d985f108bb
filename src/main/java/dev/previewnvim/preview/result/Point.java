package dev.previewnvim.preview.result;

import org.jspecify.annotations.Nullable;

/**
 * A point in a displayed result, such as a click, with everything that the display knows about it.
 */
public sealed interface Point {
  /**
   * A point in HTML.
   *
   * @param line the source line that the element at the point is marked with, or null
   * @param text the text of that element
   * @param word the word at the point
   * @param depth the point's relative position in the document, from 0 to 1
   */
  record InHtml(@Nullable Integer line, String text, String word, double depth) implements Point {}

  /**
   * A point on a page, in the units of an {@link Area}.
   *
   * @param pages the number of pages in the document
   * @param onText whether the point is on a letter, and not merely near one
   * @param before the page's text up to the point
   * @param after the page's text from the point on
   */
  record OnPage(
      int page, int pages, double x, double y, boolean onText, String before, String after)
      implements Point {}
}
