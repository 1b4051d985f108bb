package dev.previewnvim.preview.display.window;

import com.google.common.primitives.Ints;

/**
 * The reader's position and zoom, in units that stay valid after a rebuild or a window resize.
 *
 * @param page the page at the top of the window, from 1
 * @param top the fraction of that page's height that is scrolled out above the window
 * @param centre the fraction of the page's width that is left of the window's middle
 * @param fitsWidth whether an unzoomed page fills the window's width, instead of being shown whole
 * @param zoom the number of zoom steps from the unzoomed size
 */
record Viewport(int page, double top, double centre, boolean fitsWidth, int zoom) {
  static final Viewport START = new Viewport(1, 0, 0.5, false, 0);

  private static final int MIN_ZOOM = -4;
  private static final int MAX_ZOOM = 12;

  /** Whether the window shows one whole page at a time, instead of a scrolling column of pages. */
  boolean isSingle() {
    return !fitsWidth && zoom == 0;
  }

  double magnification() {
    return Math.pow(1.25, zoom);
  }

  Viewport at(int otherPage, double otherTop) {
    return new Viewport(otherPage, otherTop, centre, fitsWidth, zoom);
  }

  Viewport centredOn(double share) {
    return new Viewport(page, top, share, fitsWidth, zoom);
  }

  Viewport zoomedBy(int steps) {
    return new Viewport(
        page, top, centre, fitsWidth, Ints.constrainToRange(zoom + steps, MIN_ZOOM, MAX_ZOOM));
  }

  /** Resets the zoom. If there is no zoom, toggles between fitting the width and the whole page. */
  Viewport refitted() {
    return new Viewport(page, top, 0.5, fitsWidth ^ (zoom == 0), 0);
  }
}
