package dev.previewnvim.preview.display.window.layout;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/**
 * Lays out a table so that it fits the width. Text wraps within its cell. If that is not enough,
 * the borders are left out, and after that the rows are shown as records, one below the other.
 */
final class TableLayout {
  /** Tables that are nested deeper are shown cell by cell, since each level doubles the work. */
  private static final int MAX_NESTING = 3;

  /** A word that is longer than this, such as a URL, may be broken to keep the columns. */
  private static final int LONG_WORD = 24;

  private static final Pattern NUMBER =
      Pattern.compile("[-+−]?[\\d.,]*\\d(?:[eE][-+]?\\d+)?%?|NaN|\\.\\.\\.");

  private final Flow flow;
  private final BlockContext context;
  private final TableGrid grid;
  private final boolean holdsData;

  /** The lines of each cell at the table's whole width. They are used again if they fit. */
  private final Map<Element, List<Line>> unwrapped = new HashMap<>();

  private TableLayout(Element table, Flow flow) {
    this.flow = flow;
    this.context = flow.context;
    this.grid = new TableGrid(table);
    this.holdsData = table.hasClass("dataframe") || table.closest(".output") != null;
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
    TableLayout layout = new TableLayout(table, flow);
    List<Line> lines = table.hasClass("properties") ? layout.properties() : layout.lines();
    flow.context.tableDepth--;
    flow.addClose(lines);
    flow.separate(true);
  }

  private List<Line> lines() {
    if (grid.rows.isEmpty()) {
      return List.of();
    }
    ColumnWidths wanted = new ColumnWidths(grid.columns);
    for (TableGrid.Row row : grid.rows) {
      for (TableGrid.Entry entry : row.entries()) {
        if (!entry.continues()) {
          List<Line> lines = content(row, entry, flow.width);
          unwrapped.put(entry.element(), lines);
          int all = lines.stream().mapToInt(Line::width).sum();
          int widest = lines.stream().mapToInt(Line::width).max().orElse(0);
          // A cell that wraps even at the whole width asks for more than one that just fits.
          wanted.require(
              entry.column(),
              grid.end(entry),
              longestWord(lines),
              widest > flow.width * 3 / 4 ? all : widest);
        }
      }
    }
    return wanted
        .fit(flow.width - 3 * grid.columns - 1)
        .map(widths -> columns(widths, true))
        .or(
            () ->
                wanted
                    .fit(flow.width - 2 * (grid.columns - 1))
                    .map(widths -> columns(widths, false)))
        .orElseGet(this::records);
  }

  private int longestWord(List<Line> lines) {
    int longest = 0;
    for (Line line : lines) {
      for (String word : Splitter.on(' ').split(line.text())) {
        boolean breaksAnywhere = word.codePoints().anyMatch(Widths::isUnspaced);
        longest =
            Math.max(longest, Math.min(context.widths.of(word), breaksAnywhere ? 4 : LONG_WORD));
      }
    }
    return longest;
  }

  private List<Line> content(TableGrid.Row row, TableGrid.Entry entry, int width) {
    List<Line> known = unwrapped.get(entry.element());
    if (known != null && known.stream().allMatch(line -> line.width() <= width)) {
      return known;
    }
    context.enter(row.element());
    // The layout marks the elements that it has shown elsewhere, so it gets a copy of the cell.
    Element cell = entry.element().clone();
    return cell.nameIs("th")
        ? Flow.linesOf(cell, context, width, Style.TABLE_HEAD)
        : Flow.linesOf(cell, context, width);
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
    List<List<Line>> cells = new ArrayList<>();
    List<Integer> cellWidths = new ArrayList<>();
    Deque<TableGrid.Entry> entries = new ArrayDeque<>(row.entries());
    for (int column = 0, end; column < grid.columns; column = end) {
      TableGrid.Entry entry =
          !entries.isEmpty() && entries.element().column() == column ? entries.remove() : null;
      end = entry == null ? column + 1 : grid.end(entry);
      int width = Arrays.stream(widths, column, end).sum() + gap.width() * (end - column - 1);
      cellWidths.add(width);
      cells.add(
          entry == null || entry.continues()
              ? List.of()
              : content(row, entry, width).stream()
                  .map(line -> aligned(line, entry.element(), width))
                  .toList());
    }
    List<Line> lines = new ArrayList<>();
    int height = Math.max(1, cells.stream().mapToInt(List::size).max().orElse(0));
    for (int index = 0; index < height; index++) {
      List<Line> parts = new ArrayList<>();
      for (int cell = 0; cell < cells.size(); cell++) {
        parts.add(cell > 0 ? gap : hasBorders ? side.plus(Line.spaces(1)) : Line.EMPTY);
        parts.add(
            index < cells.get(cell).size()
                ? cells.get(cell).get(index)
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
    } else if (hints.matches("(?s)(?:right|.*(?:align: ?|halign-)right).*")
        || (holdsData
            && (NUMBER.matcher(line.text()).matches() || cell.closest("thead") != null))) {
      left = spare;
    }
    return Line.join(List.of(Line.spaces(left), line, Line.spaces(spare - left)));
  }

  /** Returns each row as a record, in which every cell follows the name of its column. */
  private List<Line> records() {
    boolean hasBody = grid.headRows < grid.rows.size();
    int headRows = hasBody ? grid.headRows : 0;
    List<Line> lines = new ArrayList<>();
    Line rule = context.line(context.glyphs.rule().repeat(flow.width), Style.BORDER);
    Map<Integer, List<Element>> names = new HashMap<>();
    for (TableGrid.Row head : grid.rows.subList(0, headRows)) {
      for (TableGrid.Entry entry : head.entries()) {
        for (int column = entry.column();
            !entry.continues() && column < grid.end(entry);
            column++) {
          names.computeIfAbsent(column, none -> new ArrayList<>()).add(entry.element());
        }
      }
    }
    List<List<Line>> labels = new ArrayList<>();
    for (int column = 0; column < grid.columns; column++) {
      Element label = new Element("th");
      names
          .getOrDefault(column, List.of())
          .forEach(name -> label.appendChildren(name.clone().childNodes()).appendText(" "));
      // A label stands in every record, so it must not claim the head's source line.
      labels.add(
          Flow.linesOf(label, context, flow.width, Style.TABLE_HEAD).stream()
              .map(TableLayout::withoutSource)
              .toList());
    }
    int labelWidth = labelWidth(labels);
    for (TableGrid.Row row : grid.rows.subList(headRows, grid.rows.size())) {
      lines.add(rule);
      Map<Integer, TableGrid.Entry> entries =
          Maps.uniqueIndex(row.entries(), TableGrid.Entry::column);
      for (int column = 0; column < grid.columns; column++) {
        TableGrid.Entry entry = entries.get(column);
        lines.addAll(
            field(
                labels.get(column),
                labelWidth,
                width -> entry == null ? List.of() : content(row, entry, width)));
      }
    }
    lines.add(rule);
    return lines;
  }

  private static Line withoutSource(Line line) {
    return new Line(
        line.text(),
        line.width(),
        line.runs().stream().filter(run -> !(run.tag() instanceof Tag.Source)).toList());
  }

  /** Returns a table of names and values, which has no borders. */
  private List<Line> properties() {
    if (grid.rows.stream().anyMatch(row -> row.entries().size() != 2)) {
      return lines();
    }
    List<List<Line>> labels =
        grid.rows.stream().map(row -> content(row, row.entries().get(0), flow.width)).toList();
    int labelWidth = labelWidth(labels);
    List<Line> lines = new ArrayList<>();
    for (int index = 0; index < labels.size(); index++) {
      TableGrid.Row row = grid.rows.get(index);
      lines.addAll(
          field(labels.get(index), labelWidth, width -> content(row, row.entries().get(1), width)));
    }
    return lines;
  }

  /** Returns the width of the longest label that leaves most of the line to its value. */
  private int labelWidth(List<List<Line>> labels) {
    return labels.stream()
        .flatMap(List::stream)
        .mapToInt(Line::width)
        .filter(width -> width <= flow.width * 2 / 5)
        .max()
        .orElse(0);
  }

  /** Returns a value beside its label, or below the label if that is too long. */
  private List<Line> field(List<Line> label, int labelWidth, IntFunction<List<Line>> value) {
    Line margin = Line.spaces(labelWidth + 2);
    if (label.size() == 1 && label.get(0).width() <= labelWidth) {
      Line first = label.get(0).plus(Line.spaces(margin.width() - label.get(0).width()));
      return flow.indented(first, margin, value);
    }
    return ImmutableList.<Line>builder()
        .addAll(label)
        .addAll(flow.indented(margin, margin, value))
        .build();
  }
}
