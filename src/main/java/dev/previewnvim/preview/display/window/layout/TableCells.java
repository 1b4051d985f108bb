package dev.previewnvim.preview.display.window.layout;

import dev.previewnvim.preview.source.HeapGuard;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;

/** Lays out the content of a table's cells. */
final class TableCells {
  private final BlockContext context;

  /**
   * The lines that each cell got first, at the table's whole width. They serve wherever they fit.
   */
  private final Map<Element, List<Line>> unwrapped = new HashMap<>();

  TableCells(BlockContext context) {
    this.context = context;
  }

  List<Line> linesOf(TableGrid.Row row, TableGrid.Entry entry, int width) {
    List<Line> known = unwrapped.get(entry.element());
    if (known != null && known.stream().allMatch(line -> line.width() <= width)) {
      return known;
    }
    HeapGuard.check();
    context.enter(row.element());
    // The layout hides the elements that it shows elsewhere, such as a task's checkbox, so it gets
    // a copy of a cell that has elements.
    Element cell = entry.element().childrenSize() == 0 ? entry.element() : entry.element().clone();
    List<Line> lines =
        cell.nameIs("th")
            ? Flow.linesOf(cell, context, width, Style.TABLE_HEAD)
            : Flow.linesOf(cell, context, width);
    unwrapped.putIfAbsent(entry.element(), lines);
    return lines;
  }
}
