package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.format.sql.SelectQuery;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** The rows of a query that DuckDB answers. */
abstract class DuckRows implements RowSource {
  /**
   * The rows that a search looks at first. DuckDB holds back a few matches until its query ends, so
   * a search asks for ranges that grow.
   */
  private static final long FIRST_SEARCH = 50_000;

  private static final int SEARCH_GROWTH = 8;

  final DuckEngine engine;
  final DuckStatement statement;

  /** The columns that the latest read found. */
  volatile List<ResultColumn> columns = List.of();

  DuckRows(DuckEngine engine, DuckStatement statement) {
    this.engine = engine;
    this.statement = statement;
  }

  @Override
  public final void read(RowSink sink, Activity activity) {
    readRange(0, Long.MAX_VALUE, sink, activity);
  }

  @Override
  public long count(Activity activity) {
    ShellScript script = engine.newScript(activity);
    AtomicLong count = script.count(statement.asQuery());
    engine.run(script, activity);
    return count.get();
  }

  @Override
  public final void search(
      long from, long to, String text, Candidates candidates, Activity activity) {
    long start = from;
    long size = FIRST_SEARCH;
    long total = -1;
    while (start < to) {
      long end = start + Math.min(size, to - start);
      if (!searchRange(start, end, Lines.mayContain(text), candidates, activity) || end == to) {
        return;
      }
      total = total < 0 ? count(activity) : total;
      start = end < total ? end : to;
      size *= SEARCH_GROWTH;
    }
  }

  /** Gives {@code candidates} the rows whose line meets a condition. Returns whether to go on. */
  abstract boolean searchRange(
      long from, long to, String condition, Candidates candidates, Activity activity);

  @Override
  public Optional<Query> query(List<String> names) {
    String select =
        statement.has(0, "SELECT", "WITH")
            ? statement.sql().text()
            : TableRows.selectFirst(statement).orElseGet(() -> statement.asQuery().text());
    return Optional.of(TypedQuery.of(SelectQuery.of(engine, select, names), names, columns));
  }
}
