package dev.previewnvim.preview.format.duckdb;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.sql.Clause;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows, held in memory, of a statement that cannot stand in a subquery, such as EXPLAIN. */
final class ShellRows implements RowSource {
  private static final Pattern COLOUR = Pattern.compile("\u001B\\[[\\d;]*+m");

  private final List<String> names = new ArrayList<>();
  private final List<List<@Nullable Object>> rows = new ArrayList<>();
  private long bytes;
  private String remark = "";

  /** Adds the statement to a script, whose run then fills this object. */
  void addTo(ShellScript script, DuckStatement statement) {
    boolean plan = statement.has(0, "EXPLAIN");
    script.add(
        ".mode quote\n.headers on\n",
        statement.asIs(),
        output -> {
          for (String line; remark.isEmpty() && (line = output.line()) != null; ) {
            if (plan) {
              addPlanLine(COLOUR.matcher(line).replaceAll("").stripTrailing());
            } else {
              addRow(wholeRow(line, output));
            }
          }
          return true;
        });
  }

  boolean isResult() {
    return !names.isEmpty();
  }

  private void addPlanLine(String line) {
    if (names.isEmpty()) {
      names.add("plan");
    }
    if (!line.isEmpty()) {
      keep(List.of(line));
    }
  }

  /** Returns a row that starts with {@code line}, and goes on while a quote is open. */
  private static String wholeRow(String line, ShellOutput output) throws IOException {
    CharMatcher quote = CharMatcher.is('\'');
    StringBuilder row = new StringBuilder(line);
    int quotes = quote.countIn(line);
    for (String more; quotes % 2 == 1 && (more = output.line()) != null; ) {
      quotes += quote.countIn(more);
      if (row.append('\n').append(more).length() > SizeLimits.MAX_ROW) {
        throw SizeLimits.exceeded("a row", SizeLimits.MAX_ROW);
      }
    }
    return row.toString();
  }

  private void addRow(String text) {
    List<@Nullable Object> row = new ArrayList<>();
    for (Clause field : Clause.of(text, DuckDialect.INSTANCE).split(",")) {
      row.add(valueOf(field));
    }
    if (names.isEmpty()) {
      row.forEach(name -> names.add(ValueText.of(name)));
    } else if (row.size() == names.size()) {
      keep(row);
    } else {
      throw new Refusal("duckdb printed a row that cannot be read: use a SELECT instead");
    }
  }

  private static @Nullable Object valueOf(Clause field) {
    String text = field.text();
    if (text.startsWith("'")) {
      return field.tokens().get(0).name();
    } else if (text.matches("-?\\d+")) {
      return ResultColumn.valueOf(ResultColumn.Kind.INTEGER, text);
    } else if (text.matches("-?\\d++\\.\\d+")) {
      return ResultColumn.valueOf(ResultColumn.Kind.DECIMAL, text);
    } else if (text.matches("-?(inf|nan|[\\d.]++e[+-]\\d+)")) {
      return ResultColumn.valueOf(ResultColumn.Kind.REAL, text);
    } else if (text.matches("true|false")) {
      return ResultColumn.valueOf(ResultColumn.Kind.BOOLEAN, text);
    }
    return text.equals("NULL") ? null : text;
  }

  private void keep(List<@Nullable Object> row) {
    bytes += SizeLimits.memoryOfRow(row);
    if (bytes > SizeLimits.MAX_ROW) {
      remark =
          "only the first " + SizeLimits.describe(SizeLimits.MAX_ROW) + " of these rows are kept";
    } else {
      rows.add(row);
    }
  }

  @Override
  public void read(RowSink sink, Activity activity) {
    sink.begin(names);
    var unused = rows.stream().allMatch(sink::add);
    sink.remark(remark);
  }
}
