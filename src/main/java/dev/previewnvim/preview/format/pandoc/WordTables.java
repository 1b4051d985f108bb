package dev.previewnvim.preview.format.pandoc;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/**
 * Fits tables to the width of a Word page. A table with too many columns becomes several, each of
 * which repeats the columns that name the rows, as {@code web/paper.js} does for a PDF.
 */
final class WordTables {
  /** About how many characters fit across the page. */
  private static final int PAGE = 72;

  /** The width of a cell's margins, in characters. */
  private static final int MARGINS = 3;

  /** A longer word is broken, so that it does not take the room of the other columns. */
  private static final int MAX_WORD = 20;

  /**
   * The factor by which columns grow if there is room, since some letters are wider than others.
   */
  private static final double SLACK = 1.25;

  private WordTables() {}

  static void fit(Element page) {
    page.select("table:not(table table)").forEach(WordTables::fitTable);
    // Each caption is moved to the start of its table. With a caption anywhere else, pandoc writes
    // the table's cells as separate paragraphs.
    page.select("table").forEach(table -> table.prependChildren(table.select("> caption")));
  }

  private static void fitTable(Element table) {
    // For each column, the width at which its words stay whole, and the one at which nothing wraps.
    List<Integer> least = new ArrayList<>();
    List<Integer> most = new ArrayList<>();
    columnsOf(table)
        .forEach(
            (cell, first) -> {
              int span = span(cell, "colspan");
              int word =
                  Splitter.on(' ')
                      .splitToStream(cell.text())
                      .mapToInt(String::length)
                      .max()
                      .orElse(0);
              int pictures = cell.select("img, script").isEmpty() ? 0 : MAX_WORD / 2;
              for (int i = first; i < first + span; i++) {
                widen(least, i, Math.min(Math.max(word, pictures), MAX_WORD) / span + MARGINS);
                widen(most, i, Math.min(cell.text().length() + pictures, PAGE) / span + MARGINS);
              }
            });
    // LibreOffice gives equal columns to a table that has no widths.
    if (most.stream().mapToInt(width -> width).sum() <= PAGE
        && least.stream().allMatch(width -> width * SLACK * least.size() <= PAGE)) {
      return;
    }
    int headers = headerColumns(table);
    int start = headers;
    do {
      List<Integer> columns = new ArrayList<>(IntStream.range(0, headers).boxed().toList());
      int used = columns.stream().mapToInt(least::get).sum();
      int end = start;
      for (; end < least.size() && (end == start || used + least.get(end) <= PAGE); end++) {
        used += least.get(end);
        columns.add(end);
      }
      Element part = withColumns(table, headers, start, end);
      part.prependChild(widths(columns, least, most, used));
      if (start > headers) {
        part.select("> caption").remove();
      }
      table.before(part);
      if (start > headers || end < least.size()) {
        // Word joins tables that have no paragraph between them.
        table.before(new Element("p").text("\u00a0"));
      }
      start = end;
    } while (start < least.size());
    table.remove();
  }

  private static void widen(List<Integer> widths, int column, int width) {
    while (widths.size() <= column) {
      widths.add(MARGINS);
    }
    widths.set(column, Math.max(widths.get(column), width));
  }

  /** Returns how many columns name the rows: those before the first data cell, and at least one. */
  private static int headerColumns(Element table) {
    return Math.max(
        1,
        columnsOf(table).entrySet().stream()
            .filter(place -> place.getKey().is("tbody > tr > td"))
            .mapToInt(Map.Entry::getValue)
            .min()
            .orElse(1));
  }

  /**
   * Returns a copy of the table with only its header columns and those from start to before end.
   */
  private static Element withColumns(Element table, int headers, int start, int end) {
    Element part = table.clone();
    part.select("> colgroup").remove();
    columnsOf(part)
        .forEach(
            (cell, first) -> {
              long span =
                  IntStream.range(first, first + span(cell, "colspan"))
                      .filter(i -> i < headers || (i >= start && i < end))
                      .count();
              if (span == 0) {
                cell.remove();
              } else {
                cell.attr("colspan", Long.toString(span));
              }
            });
    return part;
  }

  /** Returns the columns' widths. The spare room goes to the columns whose text wraps. */
  private static Element widths(
      List<Integer> columns, List<Integer> least, List<Integer> most, int used) {
    int wanted = columns.stream().mapToInt(i -> most.get(i) - least.get(i)).sum();
    double share = Math.min(1, Math.max(0.0, PAGE - used) / Math.max(1, wanted));
    double scale = Math.min(SLACK, PAGE / (used + share * wanted));
    Element group = new Element("colgroup");
    for (int i : columns) {
      double width = scale * (least.get(i) + share * (most.get(i) - least.get(i)));
      group
          .appendElement("col")
          .attr("style", "width: " + Math.floor(1000 * width / PAGE) / 10 + "%");
    }
    return group;
  }

  /** Returns the first column of each cell, allowing for cells that span columns and rows. */
  private static Map<Element, Integer> columnsOf(Element table) {
    Map<Element, Integer> places = new LinkedHashMap<>();
    Map<Integer, Integer> freeFromRow = new HashMap<>();
    List<Element> rows = table.select("> * > tr");
    for (int row = 0; row < rows.size(); row++) {
      int column = 0;
      for (Element cell : rows.get(row).children()) {
        while (freeFromRow.getOrDefault(column, 0) > row) {
          column++;
        }
        places.put(cell, column);
        for (int i = 0; i < span(cell, "colspan"); i++) {
          freeFromRow.put(column++, row + span(cell, "rowspan"));
        }
      }
    }
    return places;
  }

  private static int span(Element cell, String attribute) {
    return Ints.constrainToRange(
        requireNonNullElse(Ints.tryParse(cell.attr(attribute)), 1), 1, 1000);
  }
}
