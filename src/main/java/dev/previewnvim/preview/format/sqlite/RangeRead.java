package dev.previewnvim.preview.format.sqlite;

import com.google.common.math.LongMath;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.RangeSink;
import dev.previewnvim.preview.result.tables.RowSink;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Optional;

/** Reads at most {@code limit} rows of a SELECT, starting with the row {@code from}. */
record RangeRead(long from, long limit) implements ScriptRun.Execution {
  /**
   * The most rows that a sort is asked to keep. With a LIMIT, SQLite sorts in a B-tree, which is
   * far slower than its merge sort once the tree outgrows the page cache.
   */
  private static final long MAX_TOP_ROWS = 10_000;

  @Override
  public boolean run(Session session, SqlStatement select, PreparedStatement prepared, RowSink sink)
      throws SQLException {
    String sql = select.sql().text();
    Optional<String> limited = limited(session, sql, QueryPlan.of(session, sql));
    return (limited.isPresent() && BoundedStatement.tryToRun(session, limited.get(), sink))
        || BoundedStatement.run(session, select, prepared, new RangeSink(from, limit, sink));
  }

  /**
   * Returns {@code select} with a LIMIT and an OFFSET. Returns nothing if that would be slower, or
   * change the plan, or be invalid, as it is after another LIMIT or after VALUES.
   */
  Optional<String> limited(Session session, String select, QueryPlan plan) {
    String sql = select + " LIMIT " + limit + " OFFSET " + from;
    boolean slower = plan.sorts() && LongMath.saturatedAdd(from, limit) > MAX_TOP_ROWS;
    return slower || !plan.isPlanOf(session, sql) ? Optional.empty() : Optional.of(sql);
  }
}
