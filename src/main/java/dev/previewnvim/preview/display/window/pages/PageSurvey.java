package dev.previewnvim.preview.display.window.pages;

import java.awt.geom.Rectangle2D;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Where a page is printed, in its own units from the top left, and whether it is dark.
 *
 * @param print the box around all that is visible, unless the page is blank
 * @param body the measures of the print. Sideways text is left out, unless the page has only that.
 * @param isDark whether the page has a dark ground of its own
 * @param scannedPaper the colour of the paper, if the page is a bitmap of print
 */
record PageSurvey(
    Optional<Rectangle2D> print, Optional<Body> body, boolean isDark, OptionalInt scannedPaper) {
  /**
   * The upright print of a page.
   *
   * @param all the box around it
   * @param block the same box, but narrowed to leave out the few rows that stick out at the sides
   * @param filled the share of the page's height that has print
   */
  record Body(Rectangle2D all, Rectangle2D block, double filled) {}

  static PageSurvey allOver(PageSize size) {
    Rectangle2D page = new Rectangle2D.Double(0, 0, size.width(), size.height());
    return new PageSurvey(
        Optional.of(page), Optional.of(new Body(page, page, 1)), false, OptionalInt.empty());
  }
}
