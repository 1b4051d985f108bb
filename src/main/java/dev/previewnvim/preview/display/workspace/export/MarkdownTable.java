package dev.previewnvim.preview.display.workspace.export;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays out rows as a GitHub table, whose columns fit the rows that it holds. */
public final class MarkdownTable {
  private static final int MAX_ROWS = 10_000;
  private static final int MAX_CHARACTERS = 1_000_000;

  /** A wider cell does not widen its column, since every other row would be padded to it. */
  private static final int MAX_WIDTH = 60;

  private static final int MIN_WIDTH = 3;

  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();
  private final int[] widths;

  /** For each column, how many more numbers than texts it holds. */
  private final int[] numberLeads;

  private long characters;

  private MarkdownTable(List<String> columns) {
    header = columns.stream().map(CellEscaper::escape).toList();
    widths = IntStream.generate(() -> MIN_WIDTH).limit(columns.size()).toArray();
    numberLeads = new int[columns.size()];
    fit(header);
  }

  /**
   * Returns the header and at most {@code count} rows, of which the first is the row {@code from}.
   * Throws a {@link Refusal} if they are too many for a register.
   */
  public static List<String> linesOf(RowSource rows, long from, long count, Activity activity) {
    Yank yank = new Yank();
    rows.readRange(from, Math.min(count, MAX_ROWS + 1), yank, activity);
    List<String> lines = new ArrayList<>();
    long characters = 0;
    for (String line : (Iterable<String>) yank.table.lines()::iterator) {
      characters += line.length();
      requireYankable(0, characters);
      lines.add(line);
    }
    return lines;
  }

  private static void requireYankable(int rows, long characters) {
    if (rows > MAX_ROWS || characters > MAX_CHARACTERS) {
      String limit =
          rows > MAX_ROWS
              ? ValueText.count(MAX_ROWS, "row")
              : ValueText.count(MAX_CHARACTERS, "character");
      throw new Refusal("a yank is limited to " + limit + ": use :w NAME.md");
    }
  }

  /** Returns a writer that fits the columns to the first rows, and then holds no more rows. */
  static TableWriter streamedTo(Writer out, List<String> columns) {
    MarkdownTable table = new MarkdownTable(columns);
    return new TableWriter() {
      private boolean started;

      @Override
      public void add(List<@Nullable Object> row) throws IOException {
        if (started) {
          out.append(table.line(cellsOf(row))).append('\n');
          return;
        }
        table.hold(row);
        if (table.rows.size() >= MAX_ROWS || table.characters > MAX_CHARACTERS) {
          finish();
        }
      }

      @Override
      public void finish() throws IOException {
        if (!started) {
          started = true;
          for (String line : (Iterable<String>) table.lines()::iterator) {
            out.append(line).append('\n');
          }
          table.rows.clear();
        }
      }
    };
  }

  private static List<String> cellsOf(List<@Nullable Object> row) {
    return row.stream().map(value -> CellEscaper.escape(ValueText.of(value))).toList();
  }

  private void hold(List<@Nullable Object> row) {
    for (int column = 0; column < numberLeads.length; column++) {
      Object value = row.get(column);
      if (value instanceof FormattedValue formatted) {
        // The text of a boolean is a word, and a missing-value marker counts for neither side.
        boolean isWord = formatted.text().chars().allMatch(Character::isLetter);
        numberLeads[column] += formatted.value() == null ? 0 : isWord ? -1 : 1;
      } else if (value != null) {
        numberLeads[column] += value instanceof Number ? 1 : -1;
      }
    }
    List<String> cells = cellsOf(row);
    fit(cells);
    rows.add(cells);
  }

  private void fit(List<String> cells) {
    for (int column = 0; column < widths.length; column++) {
      int width = widthOf(cells.get(column));
      widths[column] = Math.max(widths[column], width > MAX_WIDTH ? 0 : width);
      characters += cells.get(column).length() + " | ".length();
    }
  }

  private Stream<String> lines() {
    List<String> rule =
        IntStream.range(0, widths.length)
            .mapToObj(at -> "-".repeat(widths[at] - 1) + (numberLeads[at] > 0 ? ":" : "-"))
            .toList();
    return Stream.concat(Stream.of(header, rule), rows.stream()).map(this::line);
  }

  private String line(List<String> cells) {
    StringBuilder line = new StringBuilder("|");
    for (int column = 0; column < widths.length; column++) {
      String cell = cells.get(column);
      String padding = " ".repeat(Math.max(0, widths[column] - widthOf(cell)));
      line.append(' ').append(numberLeads[column] > 0 ? padding + cell : cell + padding);
      line.append(" |");
    }
    return line.toString();
  }

  /** Estimates the screen columns of a text: none for a mark, and two for CJK and emoji. */
  private static int widthOf(String text) {
    int width = 0;
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      at += Character.charCount(point);
      if (point < 0x300 || Character.getType(point) != Character.NON_SPACING_MARK) {
        boolean isWide =
            (point >= 0x2E80 && point <= 0xD7A3)
                || (point >= 0xFF01 && point <= 0xFF60)
                || point >= 0x1F300;
        width += isWide ? 2 : 1;
      }
    }
    return width;
  }

  private static final class Yank implements RowSink {
    private MarkdownTable table = new MarkdownTable(List.of());

    @Override
    public void begin(List<String> columns) {
      table = new MarkdownTable(columns);
    }

    @Override
    public boolean add(List<@Nullable Object> row) {
      table.hold(row);
      requireYankable(table.rows.size(), table.characters);
      return true;
    }
  }
}
