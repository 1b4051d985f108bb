package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.format.sqlite.Session;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.SizeLimits;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Inserts rows into one table. Rows are batched because executing a statement costs as much as
 * binding several rows.
 */
final class BatchInsert implements AutoCloseable {
  private static final int VALUES_AT_ONCE = 1000;
  private static final int BYTES_AT_ONCE = 4 << 20;

  private final Session session;
  private final String table;
  private final int columns;
  private final int rowsAtOnce;
  private final PreparedStatement fullBatch;
  private final List<@Nullable Object> values = new ArrayList<>();
  private long bytes;

  /** Prepares to fill {@code table}, whose name is given as it is written in SQL. */
  BatchInsert(Session session, String table, int columns) throws SQLException {
    this.session = session;
    this.table = table;
    this.columns = columns;
    rowsAtOnce = Math.max(VALUES_AT_ONCE / columns, 1);
    fullBatch = prepare(rowsAtOnce);
  }

  /** Adds a row, and returns whether it ended a batch. */
  boolean add(List<@Nullable Object> row) throws SQLException {
    values.addAll(row);
    bytes += SizeLimits.memoryOfRow(row);
    if (values.size() == rowsAtOnce * columns) {
      execute(fullBatch);
    } else if (bytes > BYTES_AT_ONCE) {
      flush();
    }
    return values.isEmpty();
  }

  /** Inserts the rows that still wait for their batch to fill. */
  void flush() throws SQLException {
    if (!values.isEmpty()) {
      try (PreparedStatement shortBatch = prepare(values.size() / columns)) {
        execute(shortBatch);
      }
    }
  }

  private PreparedStatement prepare(int rows) throws SQLException {
    String row = "(?" + ",?".repeat(columns - 1) + ")";
    return session.prepare(
        "INSERT INTO " + table + " VALUES " + String.join(",", Collections.nCopies(rows, row)));
  }

  private void execute(PreparedStatement insert) throws SQLException {
    for (int index = 0; index < values.size(); index++) {
      Object value = values.get(index);
      insert.setObject(
          index + 1, value instanceof FormattedValue formatted ? formatted.value() : value);
    }
    insert.executeUpdate();
    insert.clearParameters();
    values.clear();
    bytes = 0;
  }

  @Override
  public void close() throws SQLException {
    fullBatch.close();
  }
}
