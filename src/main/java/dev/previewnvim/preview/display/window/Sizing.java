package dev.previewnvim.preview.display.window;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.editor.view.Appearance;

/**
 * How pages are fitted into a window.
 *
 * @param fitsWidth whether an unzoomed page fills the window's width, instead of being shown whole
 * @param zoom the number of zoom steps from the unzoomed size
 * @param trimmed whether the pages' margins are left out
 * @param turns the number of quarter turns, clockwise
 */
record Sizing(boolean fitsWidth, int zoom, boolean trimmed, int turns) {
  static final Sizing WHOLE = new Sizing(false, 0, false, 0);
  private static final int MIN_ZOOM = -4;
  private static final int MAX_ZOOM = 12;

  /** A PDF page that is narrower than this, in points, is taken for a figure. */
  private static final double NARROWEST_PAPER = 280;

  Sizing {
    zoom = Ints.constrainToRange(zoom, MIN_ZOOM, MAX_ZOOM);
    turns = Math.floorMod(turns, 4);
  }

  /** Returns the size at which a PDF is first shown. Slides and figures are always shown whole. */
  static Sizing atStart(Appearance.Fit fit, PageSize page) {
    boolean isPaper = page.width() >= NARROWEST_PAPER && page.height() > page.width();
    return isPaper && fit != Appearance.Fit.PAGE
        ? new Sizing(true, 0, fit == Appearance.Fit.TEXT, 0)
        : WHOLE;
  }

  /** Whether the window shows one whole page at a time, instead of a scrolling column of pages. */
  boolean isSingle() {
    return !fitsWidth && zoom == 0;
  }

  double magnification() {
    return Math.pow(1.25, zoom);
  }

  Sizing zoomedBy(int steps) {
    return new Sizing(fitsWidth, zoom + steps, trimmed, turns);
  }

  /** Resets the zoom, and fits the width or else the whole page. */
  Sizing fitting(boolean width) {
    return new Sizing(width, 0, trimmed, turns);
  }

  Sizing withTrimToggled() {
    return new Sizing(fitsWidth, zoom, !trimmed, turns);
  }

  Sizing turnedBy(int quarters) {
    return new Sizing(fitsWidth, zoom, trimmed, turns + quarters);
  }
}
