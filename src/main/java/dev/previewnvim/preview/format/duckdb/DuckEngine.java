package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.format.sql.SqlDialect;
import dev.previewnvim.preview.format.sql.SqlEngine;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.source.Refusal;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Gives the rows of queries.
 *
 * @param before the statements that run before each query, none of which writes
 */
record DuckEngine(ViewedTable table, StoredResults stored, List<DuckStatement> before)
    implements SqlEngine {
  @Override
  public SqlDialect dialect() {
    return DuckDialect.INSTANCE;
  }

  @Override
  public String preamble() {
    return before.stream()
        .map(statement -> statement.sql().text() + ";\n")
        .collect(Collectors.joining());
  }

  @Override
  public RowSource rowsOf(String select) {
    try {
      ShellText.check(Excerpt.of(select));
    } catch (SqlError e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    }
    DuckStatement statement = DuckStatement.of(select);
    WriteCheck check = new WriteCheck();
    before.forEach(check::writes);
    if (check.writes(statement)) {
      throw new Refusal("this query may write: run it in the lower window");
    }
    return rowsOf(statement);
  }

  DuckRows rowsOf(DuckStatement query) {
    return TableRows.of(this, query).orElseGet(() -> new StoredRows(this, query));
  }

  /**
   * Returns a script that defines the viewed file's view and runs the {@code before} statements, so
   * that a query can follow.
   */
  ShellScript newScript(Activity activity) {
    ShellScript script = table.newScript(activity);
    before.forEach(statement -> script.execute(statement.asIs()));
    return script;
  }

  /**
   * Runs a script for a key or a scroll. An error becomes a {@link Refusal}, since there is no
   * place in the SQL buffer to mark.
   */
  void run(ShellScript script, Activity activity) {
    try {
      table.shell().run(script, activity);
    } catch (SqlError e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    }
  }
}
