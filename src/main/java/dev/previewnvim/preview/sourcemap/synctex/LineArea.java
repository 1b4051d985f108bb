package dev.previewnvim.preview.sourcemap.synctex;

import dev.previewnvim.preview.result.Area;

/**
 * An area of a page that one source line produced.
 *
 * @param row the whole row around the area, with a label that hangs out of it on the left
 * @param atShipout whether TeX was reading this line when it finished the page. The area may then
 *     be a running head or a page number that is unrelated to the line.
 * @param displaced whether the area holds scaled, rotated or drawn material, whose position inside
 *     the area SyncTeX does not record
 */
record LineArea(Origin origin, Area area, Area row, boolean atShipout, boolean displaced) {
  /** A source position in SyncTeX's terms: the number of a file, and a line counted from 1. */
  record Origin(int tag, int line) {}
}
