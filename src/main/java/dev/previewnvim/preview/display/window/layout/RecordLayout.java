package dev.previewnvim.preview.display.window.layout;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jsoup.nodes.Element;

/** Lays out a table as names beside values, which needs little width. */
final class RecordLayout {
  private final TableGrid grid;
  private final TableCells cells;
  private final Flow flow;
  private final BlockContext context;

  RecordLayout(TableGrid grid, TableCells cells, Flow flow) {
    this.grid = grid;
    this.cells = cells;
    this.flow = flow;
    this.context = flow.context;
  }

  /** Returns each row as a record, in which every cell follows the name of its column. */
  List<Line> records() {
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
              .map(RecordLayout::withoutSource)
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
                width -> entry == null ? List.of() : cells.linesOf(row, entry, width)));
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
  List<Line> properties() {
    List<List<Line>> labels =
        grid.rows.stream()
            .map(row -> cells.linesOf(row, row.entries().get(0), flow.width))
            .toList();
    int labelWidth = labelWidth(labels);
    List<Line> lines = new ArrayList<>();
    for (int index = 0; index < labels.size(); index++) {
      TableGrid.Row row = grid.rows.get(index);
      lines.addAll(
          field(
              labels.get(index),
              labelWidth,
              width -> cells.linesOf(row, row.entries().get(1), width)));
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
