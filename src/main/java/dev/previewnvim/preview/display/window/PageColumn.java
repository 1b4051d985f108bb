package dev.previewnvim.preview.display.window;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.result.Area;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The pages one below the other in a window, each on whole cells, and the moves between places. It
 * asks for the size of no page but those that a move passes, so a long document costs no more.
 */
record PageColumn(int count, IntFunction<PageSize> sizes, Geometry window) {
  /** The rows between two pages. */
  private static final int GAP = 1;

  /** The page with its top at the window's. */
  private Sheet sheet(Viewport view, int page) {
    PageSize size = sizes.apply(page);
    // The margin keeps the cursor off the page.
    double across = Math.max(1, window.columns() - 2) * window.cellWidth() / size.width();
    double whole = Math.min(across, window.rows() * window.cellHeight() / size.height());
    double fitted = view.fitsWidth() ? across : size.inPixels() ? Math.min(whole, 1) : whole;
    double scale = fitted * view.magnification();
    int width = PageSize.pixels(size.width(), scale);
    int height = PageSize.pixels(size.height(), scale);
    int columns = (width - 1) / window.cellWidth() + 1;
    int spare = window.columns() - columns;
    int column =
        spare >= 0
            ? spare / 2
            : Ints.constrainToRange(
                (int) Math.round(window.columns() / 2.0 - view.centre() * columns), spare, 0);
    Cells cells = new Cells(0, column, (height - 1) / window.cellHeight() + 1, columns);
    return new Sheet(page, scale, width, height, cells);
  }

  private int rows(Viewport view, int page) {
    return sheet(view, page).cells().rows();
  }

  /** The rows of the top page that are above the window. */
  private int above(Viewport view) {
    return (int) Math.round(view.top() * rows(view, view.page()));
  }

  /** So many rows down from the top of a page, as far as the document goes. */
  private Viewport at(Viewport view, int start, int down) {
    int page = Ints.constrainToRange(start, 1, count);
    if (view.isSingle()) {
      return view.at(page, 0);
    }
    int row = down;
    while (row < 0 && page > 1) {
      row += rows(view, --page) + GAP;
    }
    while (page < count && row >= rows(view, page) + GAP) {
      row -= rows(view, page++) + GAP;
    }
    int rows = rows(view, page);
    row = page == count ? Math.min(row, rows - window.rows()) : row;
    return view.at(page, (double) Math.max(row, 0) / rows);
  }

  /** The nearest place that this document has in this window. */
  Viewport settled(Viewport view) {
    return view.page() > count || view.isSingle()
        ? top(view, view.page())
        : at(view, view.page(), above(view));
  }

  List<Sheet> inSight(Viewport view) {
    if (view.isSingle()) {
      Sheet sheet = sheet(view, view.page());
      return List.of(sheet.at((window.rows() - sheet.cells().rows()) / 2));
    }
    List<Sheet> sheets = new ArrayList<>();
    for (int page = view.page(), row = -above(view); page <= count && row < window.rows(); page++) {
      Sheet sheet = sheet(view, page).at(row);
      sheets.add(sheet);
      row = sheet.cells().bottom() + GAP;
    }
    return sheets;
  }

  /** The page at the top, until what is left of it no longer reaches the middle of the window. */
  int current(Viewport view) {
    int left = rows(view, view.page()) - above(view);
    return view.top() > 0 && view.page() < count && 2 * left < window.rows()
        ? view.page() + 1
        : view.page();
  }

  Viewport top(Viewport view, int page) {
    return at(view, page, 0);
  }

  Viewport turned(Viewport view, int pages) {
    int current = current(view);
    return current == count && pages > 0
        ? view
        : top(view, Ints.saturatedCast((long) current + pages));
  }

  /** Takes so many steps of so many rows, or turns a page for each if all of the page shows. */
  Viewport scrolled(Viewport view, int steps, int rows) {
    return view.top() == 0 && rows(view, view.page()) <= window.rows()
        ? turned(view, steps)
        : at(view, view.page(), above(view) + steps * rows);
  }

  Viewport panned(Viewport view, int columns) {
    Cells cells = sheet(view, current(view)).cells();
    int spare = window.columns() - cells.columns();
    int column = Ints.constrainToRange(cells.column() - columns, Math.min(spare, 0), 0);
    return spare >= 0 ? view : view.centredOn((window.columns() / 2.0 - column) / cells.columns());
  }

  /** Changes the size of the pages, and keeps to the current one. */
  Viewport resized(Viewport view, Viewport next) {
    int page = current(view);
    return settled(page == view.page() ? next : next.at(page, 0));
  }

  boolean shows(Viewport view, Area area) {
    return inSight(view).stream()
        .filter(sheet -> sheet.page() == area.page())
        .map(sheet -> sheet.cellsOf(area, window))
        .anyMatch(
            cells ->
                cells.row() >= 0
                    && cells.bottom() <= window.rows()
                    && !cells.within(window.cells()).isEmpty());
  }

  /** Moves only if the area is out of sight, and then puts it a third of the way down. */
  Viewport revealing(Viewport view, Area area) {
    if (area.page() > count || shows(view, area)) {
      return view;
    }
    Sheet sheet = sheet(view, area.page());
    Cells cells = sheet.cellsOf(area, window);
    int row = sheet.cells().rows() <= window.rows() ? 0 : cells.row() - window.rows() / 3;
    Viewport moved = at(view, area.page(), Math.max(0, row));
    boolean beside = cells.column() < 0 || cells.right() > window.columns();
    int middle = cells.column() + Math.min(cells.columns(), window.columns()) / 2;
    return beside
        ? moved.centredOn((double) (middle - sheet.cells().column()) / sheet.cells().columns())
        : moved;
  }

  /** The point under a cell, on the page that is nearest to it. */
  Area pointAt(Viewport view, int row, int column) {
    List<Sheet> sheets = inSight(view);
    return sheets.stream()
        .filter(sheet -> row < sheet.cells().bottom())
        .findFirst()
        .orElse(sheets.get(sheets.size() - 1))
        .pointAt(row, column, window);
  }
}
