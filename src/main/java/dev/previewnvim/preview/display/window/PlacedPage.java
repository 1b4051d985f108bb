package dev.previewnvim.preview.display.window;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.window.pages.Framing;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.display.window.pages.Tile;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.result.Area;
import java.util.ArrayList;
import java.util.List;

/**
 * A page with its scale and its position in the window.
 *
 * @param width the page's width in pixels
 * @param height the page's height in pixels
 * @param cells the cells that the page occupies, which may extend beyond the window
 */
record PlacedPage(int page, double scale, int width, int height, Cells cells) {
  /**
   * The longest side of a tile, in pixels. A larger page is drawn as several tiles, so that only
   * its visible parts take memory.
   */
  private static final int TILE_PIXELS = 2048;

  /**
   * The longest side of a tile, in cells. Our kitty placeholders cannot number more rows or
   * columns.
   */
  private static final int TILE_CELLS = 256;

  /** A tile, and the window cells that it occupies. */
  record Part(Tile tile, Cells cells) {}

  PlacedPage at(int row) {
    return new PlacedPage(
        page, scale, width, height, new Cells(row, cells.column(), cells.rows(), cells.columns()));
  }

  List<Part> partsInSight(Geometry window) {
    int rows = Ints.constrainToRange(TILE_PIXELS / window.cellHeight(), 1, TILE_CELLS);
    int columns = Ints.constrainToRange(TILE_PIXELS / window.cellWidth(), 1, TILE_CELLS);
    Cells seen = cells.within(window.cells());
    List<Part> parts = new ArrayList<>();
    int top = seen.row() - (seen.row() - cells.row()) % rows;
    int left = seen.column() - (seen.column() - cells.column()) % columns;
    for (int row = top; !seen.isEmpty() && row < seen.bottom(); row += rows) {
      for (int column = left; column < seen.right(); column += columns) {
        int x = (column - cells.column()) * window.cellWidth();
        int y = (row - cells.row()) * window.cellHeight();
        int across = Math.min(columns * window.cellWidth(), width - x);
        int down = Math.min(rows * window.cellHeight(), height - y);
        Tile tile =
            new Tile(
                Framing.whole(page, new PageSize(width / scale, height / scale, false)),
                null,
                scale,
                x,
                y,
                across,
                down);
        parts.add(new Part(tile, new Cells(row, column, rows, columns).within(cells)));
      }
    }
    return parts;
  }

  /** Returns the window cells that show {@code area} of this page. */
  Cells cellsOf(Area area, Geometry window) {
    int top = (int) (area.top() * scale / window.cellHeight());
    int left = (int) (area.left() * scale / window.cellWidth());
    int bottom = (int) (area.bottom() * scale / window.cellHeight());
    int right = (int) (area.right() * scale / window.cellWidth());
    return new Cells(cells.row() + top, cells.column() + left, bottom - top + 1, right - left + 1)
        .within(cells);
  }

  /** Returns the point of this page that lies at the centre of a window cell. */
  Area pointAt(int row, int column, Geometry window) {
    double x = (column - cells.column() + 0.5) * window.cellWidth() / scale;
    double y = (row - cells.row() + 0.5) * window.cellHeight() / scale;
    return new Area(page, x, y, x, y);
  }
}
