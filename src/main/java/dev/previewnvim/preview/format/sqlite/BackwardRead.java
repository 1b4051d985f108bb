package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.RowSink;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** Reads a SELECT from its end, if the SELECT goes through one table in the table's own order. */
final class BackwardRead implements ScriptRun.Execution {
  private final RangeRead range;
  private boolean possible;

  /** Prepares to read {@code range}, whose rows count from the end. */
  BackwardRead(RangeRead range) {
    this.range = range;
  }

  boolean wasPossible() {
    return possible;
  }

  @Override
  public boolean run(Session session, SqlStatement select, PreparedStatement prepared, RowSink sink)
      throws SQLException {
    possible = false;
    TableScan scan = TableScan.of(session, select).orElse(null);
    if (scan == null) {
      return false;
    }
    List<String> order = scan.reverseOrder(session);
    String reversed = select.sql().text() + " ORDER BY " + String.join(", ", order);
    if (order.isEmpty() || !scan.plan().isPlanOf(session, reversed)) {
      return false;
    }
    try (PreparedStatement backwards = session.prepare(reversed)) {
      possible = range.run(session, SqlStatement.select(reversed), backwards, sink);
    } catch (SQLException e) {
      if (!BoundedStatement.isTooLarge(e)) {
        throw e;
      }
      // Only a query without an ORDER BY can leave a large value unread. Take back any rows.
      sink.begin(Session.labelsOf(prepared));
    }
    return possible;
  }
}
