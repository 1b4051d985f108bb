package dev.previewnvim.preview.display.window.pages;

import java.awt.Graphics2D;
import java.io.IOException;

/** A file that is one page. Several threads may use it at once. */
interface Picture {
  PageSize size();

  /** The graphics are scaled to the picture's units, and clipped to the part that is wanted. */
  void draw(Graphics2D graphics) throws IOException;

  default PageText text() {
    return PageText.NONE;
  }
}
