package dev.previewnvim.preview.display.window;

/**
 * The reader's position and zoom, in units that stay valid after a rebuild or a window resize.
 *
 * @param page the page at the top of the window, from 1
 * @param top the fraction of that page's height that is scrolled out above the window
 * @param centre the fraction of the page's width that is left of the window's middle
 */
record Viewport(int page, double top, double centre, Sizing sizing) {
  static final Viewport START = new Viewport(1, 0, 0.5, Sizing.WHOLE);

  Viewport at(int otherPage, double otherTop) {
    return new Viewport(otherPage, otherTop, centre, sizing);
  }

  Viewport centredOn(double share) {
    return new Viewport(page, top, share, sizing);
  }

  /** Returns this position at another size. With no zoom, the pages are centred again. */
  Viewport sized(Sizing other) {
    return new Viewport(page, top, other.zoom() == 0 ? 0.5 : centre, other);
  }
}
