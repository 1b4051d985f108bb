package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.RowSink;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a range that may contain a text. A WHERE clause loses each row's index, which
 * only {@link RowidSearch} can make up for. Otherwise SQLite marks the rows in one more column, and
 * the others are counted but never loaded.
 *
 * @param omit is run in the place of each row that is left out
 */
record FilteredRead(RangeRead range, TextFilter filter, Runnable omit)
    implements ScriptRun.Execution {
  @Override
  public boolean filtersByText() {
    return true;
  }

  @Override
  public boolean run(Session session, SqlStatement select, PreparedStatement prepared, RowSink sink)
      throws SQLException {
    int columns = prepared.getMetaData().getColumnCount();
    // An earlier PRAGMA may have made LIKE mind the case.
    return (Catalog.isTrue(session, "SELECT 'a' LIKE 'A'")
            && tryToFilter(session, select, columns, sink))
        || range.run(session, select, prepared, sink);
  }

  private boolean tryToFilter(Session session, SqlStatement select, int columns, RowSink sink)
      throws SQLException {
    String condition = filter.anyOf(QueryPlan.columnNames(columns));
    String marked = QueryPlan.wrapping(select, columns, "*, " + condition);
    QueryPlan plan = QueryPlan.of(session, select.sql().text());
    if (!plan.isPlanOf(session, marked)) {
      return false;
    }
    TableScan scan = TableScan.of(session, select).orElse(null);
    String rowid = scan == null ? null : scan.rowid(session).orElse(null);
    if (scan != null && rowid != null) {
      SqlStatement withRowid = scan.select().alsoSelecting(List.of(rowid));
      try (RowidSearch search = new RowidSearch(session, withRowid, columns, omit, sink)) {
        return search.tryToRun(range, condition);
      }
    }
    Optional<String> limited = range.limited(session, marked, plan);
    RowSink rows = new Unmarking(limited.isPresent() ? 0 : range.from(), range.limit(), omit, sink);
    return BoundedStatement.tryToRun(session, limited.orElse(marked), rows);
  }

  /** Passes on the marked rows of a range, without their marks. */
  private static final class Unmarking implements Session.MarkedSink {
    private final long from;
    private final long limit;
    private final Runnable omit;
    private final RowSink sink;
    private long seen;

    Unmarking(long from, long limit, Runnable omit, RowSink sink) {
      this.from = from;
      this.limit = limit;
      this.omit = omit;
      this.sink = sink;
    }

    @Override
    public void begin(List<String> columns) {
      seen = 0;
      sink.begin(columns.subList(0, columns.size() - 1));
    }

    @Override
    public boolean skip() {
      boolean skips = seen < from;
      seen += skips ? 1 : 0;
      return skips;
    }

    @Override
    public boolean addUnmarked() {
      omit.run();
      return ++seen - from < limit;
    }

    @Override
    public boolean add(List<@Nullable Object> row) {
      return seen++ - from < limit && sink.add(row.subList(0, row.size() - 1));
    }
  }
}
