package dev.previewnvim.preview.format.sqlite.imported;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.sqlite.Engine;
import dev.previewnvim.preview.format.sqlite.Session;
import dev.previewnvim.preview.format.sqlite.SqliteFaults;
import dev.previewnvim.preview.format.sqlite.sql.SqlNames;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A temporary SQLite database with copies of those tables and columns of a file that queries have
 * needed so far.
 */
final class TableCopies implements AutoCloseable {
  /**
   * The number of values in one INSERT. Rows are batched because executing a statement costs as
   * much as binding several rows.
   */
  private static final int VALUES_AT_ONCE = 1000;

  private static final int BYTES_AT_ONCE = 4 << 20;

  private record Copy(NamedTable table, Set<Integer> columns) {}

  private final Path cache;
  private final Map<String, Copy> copies = new HashMap<>();
  private @Nullable Scratch scratch;

  TableCopies(Path cache) {
    this.cache = cache;
  }

  /**
   * Copies the needed columns of {@code tables} that are still missing, and returns the temporary
   * database's file.
   */
  Path copyMissing(List<NamedTable> tables, ColumnUsage usage, Activity activity)
      throws IOException, SQLException {
    Engine.load(cache);
    if (scratch == null
        || !copies.values().stream().allMatch(copy -> tables.contains(copy.table()))) {
      close();
      scratch = Scratch.in(cache);
    }
    Path file = requireNonNull(scratch).folder().resolve("tables");
    return Session.with(
        file,
        Session.Mode.WRITE,
        activity,
        session -> {
          session.execute("PRAGMA synchronous = OFF");
          for (NamedTable table : tables) {
            Copy old = copies.get(table.name());
            Set<Integer> columns = new TreeSet<>(old == null ? Set.of() : old.columns());
            if (columns.addAll(usage.of(table))) {
              copy(session, table, List.copyOf(columns), activity);
              copies.put(table.name(), new Copy(table, columns));
            }
          }
          return file;
        });
  }

  private static void copy(
      Session session, NamedTable table, List<Integer> columns, Activity activity)
      throws SQLException {
    String name = SqlNames.quoted(table.name());
    String declarations =
        columns.stream()
            .map(
                index ->
                    SqlNames.quoted(table.columns().get(index))
                        + " "
                        + table.source().columns().get(index).storage().declaration)
            .collect(Collectors.joining(", "));
    session.execute("BEGIN");
    session.execute("DROP TABLE IF EXISTS " + name);
    session.execute("CREATE TABLE " + name + " (" + declarations + ")");
    int rowsAtOnce = Math.max(VALUES_AT_ONCE / columns.size(), 1);
    List<@Nullable Object> values = new ArrayList<>();
    long total = Math.max(table.source().count(), 1);
    long[] done = {0};
    long[] pendingBytes = {0};
    try (PreparedStatement insert = prepareInsert(session, name, columns.size(), rowsAtOnce)) {
      table.read(
          columns,
          row -> {
            values.addAll(row);
            done[0]++;
            pendingBytes[0] += SizeLimits.memoryOfRow(row);
            if (values.size() == rowsAtOnce * columns.size()) {
              insert(insert, values, activity);
            } else if (pendingBytes[0] > BYTES_AT_ONCE) {
              insertShortBatch(session, name, columns.size(), values, activity);
            }
            if (values.isEmpty()) {
              pendingBytes[0] = 0;
              activity.report("reading " + table.name() + ": " + 100 * done[0] / total + "%");
            }
            return true;
          },
          activity);
    }
    if (!values.isEmpty()) {
      insertShortBatch(session, name, columns.size(), values, activity);
    }
    session.execute("COMMIT");
    activity.report("running");
  }

  private static void insertShortBatch(
      Session session,
      String table,
      int columns,
      List<@Nullable Object> values,
      Activity activity) {
    try (PreparedStatement insert =
        prepareInsert(session, table, columns, values.size() / columns)) {
      insert(insert, values, activity);
    } catch (SQLException e) {
      throw copyFailure(e, activity);
    }
  }

  private static Refusal copyFailure(SQLException fault, Activity activity) {
    activity.check();
    return new Refusal(
        "the table cannot be copied into the cache: " + SqliteFaults.explain(fault, "the copy"));
  }

  private static PreparedStatement prepareInsert(
      Session session, String table, int columns, int rows) throws SQLException {
    String row = "(?" + ",?".repeat(columns - 1) + ")";
    return session.prepare(
        "INSERT INTO " + table + " VALUES " + String.join(",", Collections.nCopies(rows, row)));
  }

  /** Executes {@code insert} with {@code values}, and then empties that list. */
  private static void insert(
      PreparedStatement insert, List<@Nullable Object> values, Activity activity) {
    try {
      for (int index = 0; index < values.size(); index++) {
        Object value = values.get(index);
        insert.setObject(
            index + 1, value instanceof FormattedValue formatted ? formatted.value() : value);
      }
      insert.executeUpdate();
      insert.clearParameters();
      values.clear();
    } catch (SQLException e) {
      throw copyFailure(e, activity);
    }
  }

  @Override
  public void close() {
    copies.clear();
    if (scratch != null) {
      scratch.close();
      scratch = null;
    }
  }
}
