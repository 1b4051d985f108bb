package dev.previewnvim.preview.display.window.layout;

import com.google.common.base.Splitter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/**
 * Lays out a table so that it fits the width. Text wraps within its cell. If that is not enough,
 * the borders are left out, and after that the rows are shown as records, one below the other. A
 * table of data, such as a notebook's, is first cut into several narrower ones.
 */
final class TableLayout {
  /**
   * The most levels of tables within tables that get columns. A deeper table is shown cell by cell,
   * since each level doubles the work of measuring.
   */
  private static final int MAX_NESTING = 3;

  /** A word that is longer than this, such as a URL, may be broken to keep the columns. */
  private static final int LONG_WORD = 24;

  private static final Pattern RIGHT = Pattern.compile("(?:^|align: ?|halign-)right");

  private final Flow flow;
  private final BlockContext context;
  private final TableGrid grid;
  private final TableCells cells;
  private final boolean holdsData;

  private TableLayout(TableGrid grid, TableCells cells, boolean holdsData, Flow flow) {
    this.flow = flow;
    this.context = flow.context;
    this.grid = grid;
    this.cells = cells;
    this.holdsData = holdsData;
  }

  static void add(Element table, Flow flow) {
    flow.separate(true);
    if (flow.context.tableDepth >= MAX_NESTING) {
      flow.children(table);
      return;
    }
    for (Element caption : table.select("> caption")) {
      flow.addClose(Flow.linesOf(caption, flow.context, flow.width, Style.MUTED));
    }
    flow.context.tableDepth++;
    boolean holdsData = table.hasClass("dataframe") || table.closest(".output") != null;
    TableLayout layout =
        new TableLayout(TableGrid.of(table), new TableCells(flow.context), holdsData, flow);
    boolean isNamesAndValues =
        table.hasClass("properties")
            && layout.grid.rows.stream().allMatch(row -> row.entries().size() == 2);
    List<Line> lines = isNamesAndValues ? layout.asRecords().properties() : layout.lines();
    flow.context.tableDepth--;
    flow.addClose(lines);
    flow.separate(true);
  }

  private List<Line> lines() {
    if (grid.rows.isEmpty()) {
      return List.of();
    }
    ColumnWidths wanted = measure();
    return asColumns(wanted)
        .or(() -> holdsData ? asParts(wanted) : Optional.empty())
        .orElseGet(() -> asRecords().records());
  }

  private ColumnWidths measure() {

    ColumnWidths wanted = new ColumnWidths(grid.columns);
    for (TableGrid.Row row : grid.rows) {
      for (TableGrid.Entry entry : row.entries()) {
        if (!entry.continues()) {
          List<Line> lines = cells.linesOf(row, entry, flow.width);
          int all = lines.stream().mapToInt(Line::width).sum();
          int widest = Line.widest(lines);
          // A cell that wraps even at the whole width asks for more than one that just fits.
          wanted.require(
              entry.column(),
              grid.end(entry),
              longestWord(lines),
              widest > flow.width * 3 / 4 ? all : widest);
        }
      }
    }
    return wanted;
  }

  private Optional<List<Line>> asColumns(ColumnWidths wanted) {
    return wanted
        .fit(flow.width - 3 * grid.columns - 1)
        .map(widths -> columns(widths, true))
        .or(
            () ->
                wanted
                    .fit(flow.width - 2 * (grid.columns - 1))
                    .map(widths -> columns(widths, false)));
  }

  /**
   * Returns a table of data as several tables, each with the columns that name the rows and with as
   * many others as fit. The values of one column can then still be compared.
   */
  private Optional<List<Line>> asParts(ColumnWidths wanted) {
    int names = grid.nameColumns();
    List<Line> lines = new ArrayList<>();
    for (int first = names, end; first < grid.columns; first = end) {
      int room = flow.width - 1 - wanted.least(0, names) - 3 * names;
      end = first + 1;
      while (end < grid.columns && wanted.least(first, end + 1) + 3 * (end + 1 - first) <= room) {
        end++;
      }
      TableLayout part = new TableLayout(grid.part(names, first, end), cells, true, flow);
      Optional<List<Line>> shown = part.asColumns(part.measure());
      if (shown.isEmpty()) {
        return shown;
      }
      lines.addAll(shown.get());
    }
    return Optional.of(lines).filter(all -> !all.isEmpty());
  }

  private RecordLayout asRecords() {
    return new RecordLayout(grid, cells, flow);
  }

  private int longestWord(List<Line> lines) {
    int longest = 0;
    for (Line line : lines) {
      for (String word : Splitter.on(' ').split(line.text())) {
        boolean breaksAnywhere =
            !word.isEmpty() && Widths.isUnspaced(word.codePointAt(word.length() / 2));
        longest =
            Math.max(longest, Math.min(context.widths.of(word), breaksAnywhere ? 4 : LONG_WORD));
      }
    }
    return longest;
  }

  private List<Line> columns(int[] widths, boolean hasBorders) {
    List<List<Line>> rows = grid.rows.stream().map(row -> row(row, widths, hasBorders)).toList();
    boolean wraps = rows.stream().skip(grid.headRows).anyMatch(row -> row.size() > 1);
    List<Line> lines = new ArrayList<>();
    Line between = rule(widths, hasBorders, 1);
    for (int index = 0; index < rows.size(); index++) {
      if (index > 0 && (index == grid.headRows || (wraps && index > grid.headRows))) {
        lines.add(between);
      }
      lines.addAll(rows.get(index));
    }
    if (hasBorders) {
      lines.add(0, rule(widths, true, 0));
      lines.add(rule(widths, true, 2));
    }
    return lines;
  }

  /** Returns a horizontal border. {@code level} is 0 for the top, 1 inside and 2 for the bottom. */
  private Line rule(int[] widths, boolean hasBorders, int level) {
    String corners = context.glyphs.corners().substring(3 * level);
    StringJoiner rule =
        hasBorders
            ? new StringJoiner(
                corners.substring(1, 2), corners.substring(0, 1), corners.substring(2, 3))
            : new StringJoiner("  ");
    for (int width : widths) {
      rule.add(context.glyphs.rule().repeat(hasBorders ? width + 2 : width));
    }
    return context.line(rule.toString(), Style.BORDER);
  }

  private List<Line> row(TableGrid.Row row, int[] widths, boolean hasBorders) {
    Line side = context.line(context.glyphs.side(), Style.BORDER);
    Line gap =
        hasBorders ? Line.join(List.of(Line.spaces(1), side, Line.spaces(1))) : Line.spaces(2);
    List<List<Line>> contents = new ArrayList<>();
    List<Integer> cellWidths = new ArrayList<>();
    Deque<TableGrid.Entry> entries = new ArrayDeque<>(row.entries());
    for (int column = 0, end; column < grid.columns; column = end) {
      TableGrid.Entry entry =
          !entries.isEmpty() && entries.element().column() == column ? entries.remove() : null;
      end = entry == null ? column + 1 : grid.end(entry);
      int width = Arrays.stream(widths, column, end).sum() + gap.width() * (end - column - 1);
      cellWidths.add(width);
      contents.add(
          entry == null || entry.continues()
              ? List.of()
              : cells.linesOf(row, entry, width).stream()
                  .map(line -> aligned(line, entry.element(), width))
                  .toList());
    }
    List<Line> lines = new ArrayList<>();
    int height = Math.max(1, contents.stream().mapToInt(List::size).max().orElse(0));
    for (int index = 0; index < height; index++) {
      List<Line> parts = new ArrayList<>();
      for (int cell = 0; cell < contents.size(); cell++) {
        parts.add(cell > 0 ? gap : hasBorders ? side.plus(Line.spaces(1)) : Line.EMPTY);
        parts.add(
            index < contents.get(cell).size()
                ? contents.get(cell).get(index)
                : Line.spaces(cellWidths.get(cell)));
      }
      parts.add(hasBorders ? Line.spaces(1).plus(side) : Line.EMPTY);
      lines.add(Line.join(parts));
    }
    return lines;
  }

  /** Returns a cell's line, filled up to {@code width} with spaces. */
  private Line aligned(Line line, Element cell, int width) {
    String hints = cell.attr("align") + cell.attr("style") + cell.className();
    int spare = width - line.width();
    int left = 0;
    if (hints.contains("center")) {
      left = spare / 2;
    } else if (RIGHT.matcher(hints).find() || (holdsData && !hints.contains("left"))) {
      left = spare;
    }
    return Line.join(List.of(Line.spaces(left), line, Line.spaces(spare - left)));
  }
}
