package dev.previewnvim.preview.sourcemap.printed;

import dev.previewnvim.preview.result.Area;

/**
 * A letter or digit that a page draws.
 *
 * @param area the letter's box, on the page as it is displayed
 * @param row a number that the letters of one row of text share, in whatever direction it runs
 * @param contrast how clearly the letter stands out from its background, from 0 to 1. It is 0 for a
 *     letter outside the page, which is where beamer draws covered text.
 */
public record PrintedLetter(Area area, int row, boolean startsWord, double contrast) {
  public boolean visible() {
    return contrast > 0;
  }
}
