package dev.previewnvim.preview.display.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer.Highlight;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Lays out rows as lines of aligned columns. Line 0 is the header. */
final class Grid {
  private static final String BAR = " │ ";
  private static final int BAR_BYTES = Utf8.encodedLength(BAR);
  private static final int MEASURED_AT_ONCE = 2000;

  /** One line of the grid. */
  record Line(String text, List<Highlight> highlights) {}

  private final List<Cell> header;
  private final Function<List<String>, int[]> measure;
  private final Map<String, Integer> measured = new HashMap<>();
  private final int[] widths;
  private final BitSet numbers = new BitSet();
  private final BitSet others = new BitSet();
  private List<List<Cell>> rows = List.of();

  /**
   * Creates a grid with no rows.
   *
   * @param measure returns the screen widths of texts, and is asked only about texts that are not
   *     ASCII
   */
  Grid(List<String> columns, Function<List<String>, int[]> measure) {
    this.header = columns.stream().map(Cell::of).toList();
    this.measure = measure;
    widths = new int[columns.size()];
  }

  /** Replaces the rows. A column never gets narrower, so that scrolling moves little. */
  void setRows(List<List<Cell>> shownRows) {
    rows = shownRows;
    List<String[]> texts = new ArrayList<>();
    Set<String> nonAscii = new HashSet<>();
    for (int line = 0; line < size(); line++) {
      String[] shown = cellsOf(line).stream().map(Cell::shown).toArray(String[]::new);
      texts.add(shown);
      for (int column = 0; column < shown.length; column++) {
        Cell.Type type = cellsOf(line).get(column).type();
        if (line > 0 && type != Cell.Type.NULL && !shown[column].isEmpty()) {
          (type == Cell.Type.NUMBER ? numbers : others).set(column);
        }
        if (!isAscii(shown[column])) {
          nonAscii.add(shown[column]);
        }
      }
    }
    measured.keySet().retainAll(nonAscii);
    List<String> unknown = List.copyOf(Sets.difference(nonAscii, measured.keySet()));
    for (List<String> batch : Iterables.partition(unknown, MEASURED_AT_ONCE)) {
      int[] cells = measure.apply(batch);
      IntStream.range(0, cells.length)
          .forEach(index -> measured.put(batch.get(index), cells[index]));
    }
    for (String[] shown : texts) {
      Arrays.setAll(widths, column -> Math.max(widths[column], widthOf(shown[column])));
    }
  }

  /** Returns the width of each column in screen cells, without the bars between them. */
  List<Integer> widths() {
    return List.copyOf(Ints.asList(widths));
  }

  private static boolean isAscii(String text) {
    return CharMatcher.ascii().matchesAllOf(text);
  }

  private int widthOf(String text) {
    return isAscii(text) ? text.length() : requireNonNull(measured.get(text));
  }

  /** Returns the number of lines, including the header. */
  int size() {
    return rows.size() + 1;
  }

  private List<Cell> cellsOf(int line) {
    return line == 0 ? header : rows.get(line - 1);
  }

  Line line(int line) {
    StringBuilder text = new StringBuilder();
    List<Highlight> highlights = new ArrayList<>();
    int bytes = 0;
    for (int column = 0; column < widths.length; column++) {
      Cell cell = cellsOf(line).get(column);
      String shown = cell.shown();
      int room = widths[column] - widthOf(shown);
      boolean right =
          cell.type() == Cell.Type.NUMBER || (numbers.get(column) && !others.get(column));
      boolean last = column == widths.length - 1;
      int before = right ? room : 0;
      int after = right || last ? 0 : room;
      int length = shown.getBytes(UTF_8).length;
      text.append(" ".repeat(before))
          .append(shown)
          .append(" ".repeat(after))
          .append(last ? "" : BAR);
      if (cell.type() == Cell.Type.NULL || cell.type() == Cell.Type.BLOB) {
        highlights.add(
            new Highlight(
                line,
                bytes + before,
                bytes + before + length,
                cell.type() == Cell.Type.NULL ? "PreviewNull" : "PreviewBlob"));
      }
      bytes += before + length + after + (last ? 0 : BAR_BYTES);
    }
    if (line == 0) {
      highlights.add(new Highlight(0, 0, bytes, "PreviewHeader"));
    }
    return new Line(text.toString(), highlights);
  }
}
