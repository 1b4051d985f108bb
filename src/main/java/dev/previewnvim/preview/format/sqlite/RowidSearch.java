package dev.previewnvim.preview.format.sqlite;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.source.Refusal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Searches a {@link TableScan} with a WHERE clause, so that only the rows found leave SQLite. A
 * row's index comes from counting the rows between its rowid and that of the row found before it.
 */
final class RowidSearch implements RowSink, AutoCloseable {
  private final Session session;
  private final SqlStatement select;
  private final int columns;
  private final String rowid;
  private final Runnable omit;
  private final RowSink sink;
  private final PreparedStatement countBetween;
  private long first;

  /** The least rowid that a row which has not been counted may have. */
  private long uncounted;

  /**
   * Prepares a search.
   *
   * @param select selects {@code columns} columns, and then the rowid
   * @param omit is run in the place of each row that is left out
   */
  RowidSearch(Session session, SqlStatement select, int columns, Runnable omit, RowSink sink)
      throws SQLException {
    this.session = session;
    this.select = select;
    this.columns = columns;
    this.omit = omit;
    this.sink = sink;
    rowid = QueryPlan.columnNames(columns + 1).get(columns);
    countBetween = session.prepare(selecting("count(*)", " WHERE @ >= ? AND @ < ?"));
  }

  /**
   * Returns a statement on the rows of the SELECT. An @ in {@code clauses} stands for the rowid.
   */
  private String selecting(String items, String clauses) {
    return QueryPlan.wrapping(select, columns + 1, items) + clauses.replace("@", rowid);
  }

  /** Returns false if the range is empty, or as {@link BoundedStatement#tryToRun} does. */
  boolean tryToRun(RangeRead range, String condition) throws SQLException {
    Long start = rowidAt(range.from());
    if (start == null) {
      return false;
    }
    first = start;
    long to = LongMath.saturatedAdd(range.from(), range.limit());
    Long end = to == Long.MAX_VALUE ? null : rowidAt(to);
    String within = " WHERE @ >= " + start + (end == null ? "" : " AND @ < " + end);
    String sql = selecting("*", within) + " AND " + condition + " ORDER BY " + rowid;
    return BoundedStatement.tryToRun(session, sql, this);
  }

  private @Nullable Long rowidAt(long index) throws SQLException {
    List<List<String>> rows =
        Catalog.texts(session, selecting(rowid, " ORDER BY @ LIMIT 1 OFFSET " + index));
    return rows.isEmpty() ? null : Long.valueOf(rows.get(0).get(0));
  }

  @Override
  public void begin(List<String> names) {
    uncounted = first;
    sink.begin(names.subList(0, columns));
  }

  @Override
  public boolean add(List<@Nullable Object> row) {
    long found = (Long) requireNonNull(row.get(columns));
    for (long left = found == uncounted ? 0 : countUpTo(found); left > 0; left--) {
      omit.run();
    }
    uncounted = found + 1;
    return sink.add(row.subList(0, columns));
  }

  private long countUpTo(long found) {
    try {
      countBetween.setLong(1, uncounted);
      countBetween.setLong(2, found);
      try (ResultSet count = countBetween.executeQuery()) {
        return count.next() ? count.getLong(1) : 0;
      }
    } catch (SQLException e) {
      session.checkStopped();
      throw new Refusal(SqliteFaults.explain(e, "the database"));
    }
  }

  @Override
  public void close() throws SQLException {
    countBetween.close();
  }
}
