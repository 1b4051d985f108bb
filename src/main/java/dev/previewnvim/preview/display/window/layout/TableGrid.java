package dev.previewnvim.preview.display.window.layout;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.jsoup.nodes.Element;

/** The cells of an HTML table, placed in rows and columns. */
final class TableGrid {
  private static final int MAX_SPAN = 1000;

  /**
   * A cell that starts at {@code column}.
   *
   * @param continues whether the cell began in an earlier row, which it spans
   */
  record Entry(Element element, int column, int columns, boolean continues) {}

  record Row(Element element, List<Entry> entries) {}

  final List<Row> rows;

  /** The number of rows at the top that name the columns. */
  final int headRows;

  final int columns;

  private TableGrid(List<Row> rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    this.headRows = (int) rows.stream().takeWhile(TableGrid::isHead).count();
  }

  static TableGrid of(Element table) {
    List<Row> rows = new ArrayList<>();
    // The cells that span into later rows, by column, each with the index of its last row.
    NavigableMap<Integer, Map.Entry<Entry, Integer>> spanning = new TreeMap<>();
    int widest = 0;
    for (Element row : rowsOf(table)) {
      spanning.values().removeIf(span -> span.getValue() < rows.size());
      Deque<Element> cells =
          new ArrayDeque<>(
              row.children().stream()
                  .filter(cell -> cell.nameIs("td") || cell.nameIs("th"))
                  .toList());
      List<Entry> entries = new ArrayList<>();
      int column = 0;
      while (!cells.isEmpty() || spanning.ceilingKey(column) != null) {
        Map.Entry<Entry, Integer> above = spanning.get(column);
        if (above == null && cells.isEmpty()) {
          column = requireNonNull(spanning.ceilingKey(column));
          continue;
        }
        Entry entry =
            above == null
                ? new Entry(cells.element(), column, span(cells.remove(), "colspan"), false)
                : new Entry(above.getKey().element, column, above.getKey().columns, true);
        if (above == null && span(entry.element, "rowspan") > 1) {
          spanning.put(column, Map.entry(entry, rows.size() + span(entry.element, "rowspan") - 1));
        }
        entries.add(entry);
        column += entry.columns;
        // Columns that only a wide cell reaches into would stay empty, so they do not count.
        widest = Math.max(widest, entry.column + 1);
      }
      if (!entries.isEmpty() && !Flow.isUnseen(row)) {
        rows.add(new Row(row, entries));
      }
    }
    return new TableGrid(rows, widest);
  }

  /** Returns the number of columns at the left that name the rows. */
  int nameColumns() {
    return rows.get(rows.size() - 1).entries.stream()
        .takeWhile(entry -> entry.element.nameIs("th"))
        .mapToInt(this::end)
        .max()
        .orElse(0);
  }

  /**
   * Returns a grid of the first {@code names} columns, and those from {@code first} up to {@code
   * end}.
   */
  TableGrid part(int names, int first, int end) {
    IntUnaryOperator keptBefore =
        column -> Math.min(column, names) + Ints.constrainToRange(column, first, end) - first;
    List<Row> kept = new ArrayList<>();
    for (Row row : rows) {
      List<Entry> entries = new ArrayList<>();
      for (Entry entry : row.entries) {
        int column = keptBefore.applyAsInt(entry.column);
        int count = keptBefore.applyAsInt(end(entry)) - column;
        if (count > 0) {
          entries.add(new Entry(entry.element, column, count, entry.continues));
        }
      }
      kept.add(new Row(row.element, entries));
    }
    return new TableGrid(kept, names + end - first);
  }

  private static List<Element> rowsOf(Element table) {
    return table.children().stream()
        .flatMap(part -> part.children().stream())
        .filter(row -> row.nameIs("tr"))
        .toList();
  }

  private static int span(Element cell, String attribute) {
    return Ints.constrainToRange(Markup.number(cell, attribute, 1), 1, MAX_SPAN);
  }

  private static boolean isHead(Row row) {
    return requireNonNull(row.element.parent()).nameIs("thead")
        || row.entries.stream().allMatch(entry -> entry.element.nameIs("th"));
  }

  /** Returns the column after the last one that {@code entry} covers. */
  int end(Entry entry) {
    return Math.min(columns, entry.column + entry.columns);
  }
}
