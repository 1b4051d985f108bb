package dev.previewnvim.preview.display.window;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.window.pages.Tile;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.result.Area;
import java.util.ArrayList;
import java.util.List;

/**
 * A page as it lies in the window.
 *
 * @param width in pixels, as is {@code height}
 * @param cells those that it takes, which may reach beyond the window
 */
record Sheet(int page, double scale, int width, int height, Cells cells) {
  /** A larger page is drawn in parts, of which only those in sight take memory. */
  private static final int TILE_PIXELS = 2048;

  /** As far as the placeholders can count. */
  private static final int TILE_CELLS = 256;

  /** A tile, and the cells that it takes. */
  record Part(Tile tile, Cells cells) {}

  Sheet at(int row) {
    return new Sheet(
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
        Tile tile = new Tile(page, scale, x, y, across, down);
        parts.add(new Part(tile, new Cells(row, column, rows, columns).within(cells)));
      }
    }
    return parts;
  }

  /** The cells that show an area of this page. */
  Cells cellsOf(Area area, Geometry window) {
    int top = (int) (area.top() * scale / window.cellHeight());
    int left = (int) (area.left() * scale / window.cellWidth());
    int bottom = (int) (area.bottom() * scale / window.cellHeight());
    int right = (int) (area.right() * scale / window.cellWidth());
    return new Cells(cells.row() + top, cells.column() + left, bottom - top + 1, right - left + 1)
        .within(cells);
  }

  /** The point of the page in the middle of a cell. */
  Area pointAt(int row, int column, Geometry window) {
    double x = (column - cells.column() + 0.5) * window.cellWidth() / scale;
    double y = (row - cells.row() + 0.5) * window.cellHeight() / scale;
    return new Area(page, x, y, x, y);
  }
}
