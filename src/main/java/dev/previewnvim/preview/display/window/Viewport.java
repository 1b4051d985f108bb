package dev.previewnvim.preview.display.window;

import com.google.common.primitives.Ints;

/**
 * The reader's place, in terms that outlast a rebuild and a change of the window's size.
 *
 * @param page the one at the top of the window, from 1
 * @param top the share of its height that is above the window
 * @param centre the share of its width that is left of the window's middle
 * @param fitsWidth with no zoom a page takes the window's width, rather than showing whole
 * @param zoom in steps from that size
 */
record Viewport(int page, double top, double centre, boolean fitsWidth, int zoom) {
  static final Viewport START = new Viewport(1, 0, 0.5, false, 0);

  private static final int MIN_ZOOM = -4;
  private static final int MAX_ZOOM = 12;

  /** Whether the window is for one whole page alone. */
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

  /** Takes the zoom back, or else changes between the width and the whole page. */
  Viewport refitted() {
    return new Viewport(page, top, 0.5, fitsWidth ^ (zoom == 0), 0);
  }
}
