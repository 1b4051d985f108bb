package dev.previewnvim.preview.display.window;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.window.pages.Framing;
import dev.previewnvim.preview.display.window.pages.PageColours;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.display.window.pages.Tile;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.result.Area;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shown part of a page, with its scale and its position in the window.
 *
 * @param cells the cells that the page occupies, which may extend beyond the window
 */
record PlacedPage(Framing framing, double scale, Cells cells) {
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

  int page() {
    return framing.part().page();
  }

  PlacedPage at(int row) {
    return new PlacedPage(
        framing, scale, new Cells(row, cells.column(), cells.rows(), cells.columns()));
  }

  List<Part> partsInSight(Geometry window, @Nullable PageColours colours) {
    int width = PageSize.pixels(framing.width(), scale);
    int height = PageSize.pixels(framing.height(), scale);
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
        Tile tile = new Tile(framing, colours, scale, x, y, across, down);
        parts.add(new Part(tile, new Cells(row, column, rows, columns).within(cells)));
      }
    }
    return parts;
  }

  /** Returns where {@code area} is in the window, in cells and fractions of cells. */
  Rectangle2D inWindow(Area area, Geometry window) {
    Rectangle2D box = framing.shown(area);
    double across = scale / window.cellWidth();
    double down = scale / window.cellHeight();
    return new Rectangle2D.Double(
        cells.column() + box.getX() * across,
        cells.row() + box.getY() * down,
        box.getWidth() * across,
        box.getHeight() * down);
  }

  /** Returns the window cells that show {@code area}, or else the page's cells nearest to it. */
  Cells cellsOf(Area area, Geometry window) {
    Rectangle2D box = inWindow(area, window);
    int top = rowNear(box.getY());
    int left = columnNear(box.getX());
    return new Cells(
        top, left, rowNear(box.getMaxY()) - top + 1, columnNear(box.getMaxX()) - left + 1);
  }

  private int rowNear(double row) {
    return Ints.constrainToRange((int) Math.floor(row), cells.row(), cells.bottom() - 1);
  }

  private int columnNear(double column) {
    return Ints.constrainToRange((int) Math.floor(column), cells.column(), cells.right() - 1);
  }

  /** Returns the point of this page that lies at a place in the window, which is given in cells. */
  Area pointAt(double row, double column, Geometry window) {
    return framing.pointAt(
        (column - cells.column()) * window.cellWidth() / scale,
        (row - cells.row()) * window.cellHeight() / scale);
  }
}
