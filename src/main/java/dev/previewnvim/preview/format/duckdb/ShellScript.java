package dev.previewnvim.preview.format.duckdb;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The statements for one process, each with the code that reads its output. */
final class ShellScript {
  /** Reads as much of one statement's output as it needs. */
  interface OutputReader {
    /** Returns false if the rest of the script is not wanted. */
    boolean read(ShellOutput output) throws IOException;
  }

  /**
   * A statement of the script.
   *
   * @param settings the shell's commands that choose the form of the statement's output
   */
  record Entry(String settings, SentSql sql, OutputReader reader) {}

  private static final String LIST = ".mode list\n";

  private final List<Entry> entries = new ArrayList<>();
  private @Nullable Path written;

  List<Entry> entries() {
    return entries;
  }

  /** Returns the scratch file whose size is limited, or null if the script writes none. */
  @Nullable Path written() {
    return written;
  }

  void add(String settings, SentSql sql, OutputReader reader) {
    // The shell ends a line at NUL, and drops a statement at a line that starts with CTRL-C.
    if (sql.text().indexOf('\0') >= 0 || sql.text().contains("\n\3")) {
      throw new Refusal(
          "DuckDB's shell cannot take a control character in SQL: write it with chr()");
    }
    entries.add(new Entry(settings, sql, reader));
  }

  /** Has {@code action} run once the statement that was added last has succeeded. */
  void then(Runnable action) {
    Entry last = entries.remove(entries.size() - 1);
    add(
        last.settings(),
        last.sql(),
        output -> {
          if (!last.reader().read(output)) {
            return false;
          }
          output.skipRest();
          action.run();
          return true;
        });
  }

  /** Adds a statement whose output is not needed. */
  void execute(SentSql sql) {
    add(".mode trash\n", sql, output -> true);
  }

  /** Adds a statement that selects {@link Lines}. The process ends once {@code rows} is false. */
  void lines(SentSql sql, Predicate<List<@Nullable String>> rows) {
    add(
        LIST,
        sql,
        output -> {
          for (List<@Nullable String> row; (row = output.fields()) != null; ) {
            if (!rows.test(row)) {
              return false;
            }
          }
          return true;
        });
  }

  /** Adds a statement that finds the columns of a query, and runs no part of the query. */
  void describe(SentSql query, Consumer<List<ResultColumn>> found) {
    add(
        LIST,
        Lines.of(query.within("SELECT column_name, column_type FROM (DESCRIBE ", ")")),
        output -> {
          List<ResultColumn> columns = new ArrayList<>();
          for (List<@Nullable String> row; (row = output.fields()) != null; ) {
            columns.add(ResultColumn.of(requireNonNull(row.get(0)), requireNonNull(row.get(1))));
          }
          found.accept(columns);
          return true;
        });
  }

  /** Adds a statement that counts the rows of a query, and returns where the count will be. */
  AtomicLong count(SentSql query) {
    AtomicLong count = new AtomicLong();
    lines(
        Lines.of(query.within("SELECT count(*) FROM (", ")")),
        row -> {
          count.set(Long.parseLong(requireNonNull(row.get(0))));
          return true;
        });
    return count;
  }

  /** Adds a statement that writes a query's lines to a Parquet file in a scratch folder. */
  void store(SentSql query, Path file) {
    written = file;
    execute(SentSql.own("SET preserve_insertion_order = true"));
    execute(
        Lines.of(query)
            .within(
                "COPY (",
                ") TO '"
                    + file.toString().replace("'", "''")
                    + "' (FORMAT parquet, ROW_GROUP_SIZE 32768)"));
  }

  /** Returns the shell's input. It prints {@code mark} on a line after each statement. */
  String text(String mark) {
    StringBuilder text = new StringBuilder();
    for (Entry entry : entries) {
      text.append(entry.settings()).append(entry.sql().text()).append(";\n.print ").append(mark);
      text.append("\n.headers off\n.changes off\n");
    }
    return text.toString();
  }
}
