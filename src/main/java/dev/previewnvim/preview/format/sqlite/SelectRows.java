package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.format.sql.Clause;
import dev.previewnvim.preview.format.sql.SelectQuery;
import dev.previewnvim.preview.format.sql.SqlEngine;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.ConsentNeeded;
import dev.previewnvim.preview.result.tables.NumberedSink;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of a SELECT in SQLite. Every way of reading them gives them in the same order. */
public final class SelectRows implements RowSource {
  private static final RowSink IGNORED = RowSink.of(row -> true);

  private final ScriptRunner runner;
  private final List<SqlStatement> script;
  private final @Nullable String strict;

  /**
   * Creates the source.
   *
   * @param script the SELECT, after the statements that it depends on
   * @param strict for a SELECT that the host has written, a form of it that must compile as well;
   *     null for a SELECT that the user has typed
   */
  SelectRows(ScriptRunner runner, List<SqlStatement> script, @Nullable String strict) {
    this.runner = runner;
    this.script = script;
    this.strict = strict;
  }

  public List<SqlStatement> script() {
    return script;
  }

  @Override
  public void read(RowSink sink, Activity activity) {
    run(BoundedStatement::run, sink, activity);
  }

  @Override
  public void readRange(long from, long limit, RowSink sink, Activity activity) {
    run(new RangeRead(from, limit), sink, activity);
  }

  @Override
  public boolean readBackwards(long skipped, long limit, RowSink sink, Activity activity) {
    BackwardRead backwards = new BackwardRead(new RangeRead(skipped, limit));
    run(backwards, sink, activity);
    return backwards.wasPossible();
  }

  @Override
  public long count(Activity activity) {
    long[] count = {0};
    run(
        (session, select, prepared, sink) -> {
          String sql = "SELECT count(*) FROM (" + withoutOrder(select) + ")";
          RowSink counted =
              RowSink.of(
                  row -> {
                    count[0] = Long.parseLong(ValueText.of(row.get(0)));
                    return true;
                  });
          return BoundedStatement.run(session, SqlStatement.select(sql), counted);
        },
        IGNORED,
        activity);
    return count[0];
  }

  /** Removes a statement's ORDER BY, since SQLite would sort the rows even to count them. */
  private static String withoutOrder(SqlStatement select) {
    Clause clause = Clause.of(Token.in(select.sql()));
    return clause.part(0, clause.indexOf("ORDER")).text()
        + " "
        + (clause.has("ORDER") ? clause.part(clause.indexOf("LIMIT"), clause.size()).text() : "");
  }

  @Override
  public void search(long from, long to, String text, Candidates candidates, Activity activity) {
    // SQLite starts again if a value is too large or the file changes, but no row may come twice.
    long[] next = {from};
    NumberedSink numbered =
        new NumberedSink(
            from,
            (index, row) -> {
              if (index < next[0]) {
                return true;
              }
              next[0] = index + 1;
              return candidates.add(index, row);
            });
    RangeRead range = new RangeRead(from, Math.max(0, to - from));
    run(
        TextFilter.of(text)
            .<ScriptRun.Execution>map(filter -> new FilteredRead(range, filter, numbered::omit))
            .orElse(range),
        numbered,
        activity);
  }

  @Override
  public Optional<Query> query(List<String> columns) {
    String select = script.get(script.size() - 1).sql().text();
    SqlEngine engine = new SqliteEngine(runner, script.subList(0, script.size() - 1), select);
    return Optional.of(SelectQuery.of(engine, select, columns));
  }

  /** Runs the script, with {@code reading} for its SELECT. Other statements' rows are dropped. */
  void run(ScriptRun.Execution reading, RowSink sink, Activity activity) {
    ScriptRun.Execution execution =
        new ScriptRun.Execution() {
          @Override
          public boolean run(
              Session session, SqlStatement statement, PreparedStatement prepared, RowSink rows)
              throws SQLException {
            if (!statement.isQuery()) {
              var unused = BoundedStatement.run(session, statement, prepared, IGNORED);
              return false;
            } else if (strict != null) {
              session.prepare(strict).close();
            }
            return reading.run(session, statement, prepared, rows);
          }

          @Override
          public boolean filtersByText() {
            return reading.filtersByText();
          }
        };
    try {
      runner.read(script, execution, sink, activity);
    } catch (ConsentNeeded e) {
      throw new Refusal("these rows cannot be read without changing data: " + e.getMessage());
    } catch (SqlError e) {
      // An error's place is of use only in a text that the user has typed.
      throw strict == null ? e : new Refusal(String.valueOf(e.getMessage()));
    }
  }
}
