package dev.previewnvim.preview.display.window;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.Framing;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.result.Area;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/**
 * Lays out the pages one below the other in a window, aligned to cells, and computes moves of the
 * viewport. It asks only for the sizes of pages that a move passes, so a long document costs no
 * more than a short one.
 *
 * @param trimmed gives the part of a page that remains when its margins are trimmed
 */
record PageColumn(
    int count,
    IntFunction<PageSize> sizes,
    BiFunction<Integer, PageSize, Area> trimmed,
    Geometry window) {
  /** The number of empty rows between two pages. */
  private static final int GAP = 1;

  /** The number of rows that are left above the target of a link. */
  private static final int HEADROOM = 1;

  /**
   * Limits the scale of trimmed text in a wide window: a row of cells shows at least this many
   * points. Lines of 10 pt type are 12 pt apart, so they stay under two rows high.
   */
  private static final double LEAST_POINTS_PER_ROW = 6.5;

  private double scale(Sizing sizing, Framing framing, boolean inPixels) {
    // A margin of one column on each side keeps the cursor off the page.
    double across = Math.max(1, window.columns() - 2) * window.cellWidth() / framing.width();
    double fitted;
    if (!sizing.fitsWidth()) {
      double whole = Math.min(across, window.rows() * window.cellHeight() / framing.height());
      fitted = inPixels ? Math.min(whole, 1) : whole;
    } else if (sizing.trimmed() && !inPixels) {
      fitted = Math.min(across, window.cellHeight() / LEAST_POINTS_PER_ROW);
    } else {
      fitted = across;
    }
    return fitted * sizing.magnification();
  }

  /** Lays out {@code page} with its top edge at the top of the window. */
  private PlacedPage placed(Viewport view, int page) {
    PageSize size = sizes.apply(page);
    Sizing sizing = view.sizing();
    Area part = sizing.trimmed() ? trimmed.apply(page, size) : Framing.whole(page, size).part();
    Framing framing = new Framing(part, sizing.turns());
    double scale = scale(sizing, framing, size.inPixels());
    int width = PageSize.pixels(framing.width(), scale);
    int height = PageSize.pixels(framing.height(), scale);
    int columns = (width - 1) / window.cellWidth() + 1;
    int spare = window.columns() - columns;
    int column =
        spare >= 0
            ? spare / 2
            : Ints.constrainToRange(
                (int) Math.round(window.columns() / 2.0 - view.centre() * columns), spare, 0);
    Cells cells = new Cells(0, column, (height - 1) / window.cellHeight() + 1, columns);
    return new PlacedPage(framing, scale, cells);
  }

  private int rows(Viewport view, int page) {
    return placed(view, page).cells().rows();
  }

  /** Returns how many rows of the topmost visible page are scrolled out above the window. */
  private int above(Viewport view) {
    return (int) Math.round(view.top() * rows(view, view.page()));
  }

  /**
   * Returns the viewport that lies {@code down} rows below the top of page {@code start}, limited
   * to the document's extent.
   */
  private Viewport at(Viewport view, int start, int down) {
    int page = Ints.constrainToRange(start, 1, count);
    if (view.sizing().isSingle()) {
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

  /**
   * Returns the valid viewport that is nearest to {@code view}, given this document and window
   * size.
   */
  Viewport clamped(Viewport view) {
    return view.page() > count || view.sizing().isSingle()
        ? top(view, view.page())
        : at(view, view.page(), above(view));
  }

  List<PlacedPage> inSight(Viewport view) {
    if (view.sizing().isSingle()) {
      PlacedPage placed = placed(view, view.page());
      return List.of(placed.at((window.rows() - placed.cells().rows()) / 2));
    }
    List<PlacedPage> placedPages = new ArrayList<>();
    for (int page = view.page(), row = -above(view); page <= count && row < window.rows(); page++) {
      PlacedPage placed = placed(view, page).at(row);
      placedPages.add(placed);
      row = placed.cells().bottom() + GAP;
    }
    return placedPages;
  }

  /**
   * Returns the page that counts as current. This is the topmost visible page, or the next page
   * once the topmost ends above the middle of the window.
   */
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

  /**
   * Scrolls by {@code steps} times {@code rows} rows. If the whole page is visible, turns one page
   * for each step instead.
   */
  Viewport scrolled(Viewport view, int steps, int rows) {
    return view.top() == 0 && rows(view, view.page()) <= window.rows()
        ? turned(view, steps)
        : at(view, view.page(), above(view) + steps * rows);
  }

  Viewport panned(Viewport view, int columns) {
    Cells cells = placed(view, current(view)).cells();
    int spare = window.columns() - cells.columns();
    int column = Ints.constrainToRange(cells.column() - columns, Math.min(spare, 0), 0);
    return spare >= 0 ? view : view.centredOn((window.columns() / 2.0 - column) / cells.columns());
  }

  /** Returns the viewport at another zoom or fit, adjusted to stay on the current page. */
  Viewport resized(Viewport view, Sizing sizing) {
    int page = current(view);
    Viewport next = view.sized(sizing);
    return clamped(page == view.page() ? next : next.at(page, 0));
  }

  /**
   * Returns the point in the middle of the window's top edge, or the top of a page that is there.
   */
  Destination placeOf(Viewport view) {
    if (view.top() == 0) {
      return Destination.topOf(view.page());
    }
    Area point = placed(view, view.page()).pointAt(above(view), window.columns() / 2.0, window);
    return new Destination(view.page(), point.left(), point.top());
  }

  /** Returns the viewport whose {@link #placeOf} is nearest to {@code place}. */
  Viewport restoring(Viewport view, Destination place) {
    if (place.isTop() || place.page() > count) {
      return top(view, place.page());
    }
    PlacedPage placed = placed(view, place.page());
    Cells cells = placed.cells();
    Rectangle2D point = placed.inWindow(place.point(), window);
    int row = Ints.constrainToRange((int) Math.round(point.getY()), 0, cells.rows());
    Viewport moved = at(view, place.page(), row);
    return cells.columns() > window.columns()
        ? moved.centredOn((point.getX() - cells.column()) / cells.columns())
        : moved;
  }

  boolean shows(Viewport view, Area area) {
    return inSight(view).stream()
        .filter(placed -> placed.page() == area.page())
        .map(placed -> placed.cellsOf(area, window))
        .anyMatch(
            cells ->
                cells.row() >= 0
                    && cells.bottom() <= window.rows()
                    && !cells.within(window.cells()).isEmpty());
  }

  /**
   * Returns a viewport that shows {@code area}. If the area is already visible, nothing moves.
   * Otherwise the area is placed a third of the way down the window.
   */
  Viewport revealing(Viewport view, Area area) {
    return shows(view, area) ? view : showing(view, area, window.rows() / 3);
  }

  /** Returns a viewport that shows {@code area} at the top of the window. */
  Viewport startingAt(Viewport view, Area area) {
    return showing(view, area, HEADROOM);
  }

  private Viewport showing(Viewport view, Area area, int rowsAbove) {
    if (area.page() > count) {
      return view;
    }
    PlacedPage placed = placed(view, area.page());
    Cells cells = placed.cellsOf(area, window);
    int row = placed.cells().rows() <= window.rows() ? 0 : cells.row() - rowsAbove;
    Viewport moved = at(view, area.page(), Math.max(0, row));
    boolean beside = cells.column() < 0 || cells.right() > window.columns();
    int middle = cells.column() + Math.min(cells.columns(), window.columns()) / 2;
    return beside
        ? moved.centredOn((double) (middle - placed.cells().column()) / placed.cells().columns())
        : moved;
  }

  /** Returns the point in the middle of a window cell, in the coordinates of the nearest page. */
  Area pointAt(Viewport view, int row, int column) {
    List<PlacedPage> placedPages = inSight(view);
    return placedPages.stream()
        .filter(placed -> row < placed.cells().bottom())
        .findFirst()
        .orElse(placedPages.get(placedPages.size() - 1))
        .pointAt(row + 0.5, column + 0.5, window);
  }
}
