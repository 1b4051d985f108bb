package dev.previewnvim.preview.sourcemap.synctex;

import dev.previewnvim.preview.result.Area;

/**
 * A stretch of a page that one source line made.
 *
 * @param atShipout TeX was reading this line when it finished the page, so the stretch may be a
 *     running head or a page number that has nothing to do with it
 */
record LineArea(Origin origin, Area area, boolean atShipout) {
  /** SyncTeX's number for a file, and a line counted from 1. */
  record Origin(int tag, int line) {}
}
