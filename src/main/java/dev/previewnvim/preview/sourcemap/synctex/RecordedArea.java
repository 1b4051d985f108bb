package dev.previewnvim.preview.sourcemap.synctex;

import dev.previewnvim.preview.result.Area;
import java.nio.file.Path;

/**
 * A part of a printed row, in TeX's coordinates, with the source line that produced it.
 *
 * @param row the whole row around the area, with a label that hangs out of it on the left
 * @param atShipout whether TeX was reading this line when it finished the page, so that the area
 *     may be a running head or a page number
 */
public record RecordedArea(Path file, int line, Area area, Area row, boolean atShipout) {}
