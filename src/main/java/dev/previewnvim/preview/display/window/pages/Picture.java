package dev.previewnvim.preview.display.window.pages;

import java.awt.Graphics2D;
import java.io.IOException;

/** An image file that is shown as one page. Thread-safe. */
interface Picture {
  PageSize size();

  /**
   * Draws the picture. {@code graphics} is already scaled to the picture's units, and clipped to
   * the wanted part.
   */
  void draw(Graphics2D graphics) throws IOException;

  default PageText text() {
    return PageText.NONE;
  }
}
