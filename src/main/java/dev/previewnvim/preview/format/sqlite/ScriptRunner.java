package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.format.sql.Select;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import java.util.List;

/** Runs SQL on a read-only connection to one database, which may be the copy of another file. */
public interface ScriptRunner {
  /** Runs the statements in order, each by means of {@code execution}. */
  void read(
      List<SqlStatement> script, ScriptRun.Execution execution, RowSink sink, Activity activity);

  boolean hasForeignKeys();

  /** Returns {@code rows}, or a source that gives the same rows without SQLite. */
  default RowSource quickest(SelectRows rows) {
    return rows;
  }

  /** Returns the rows of the last statement of a script that the user has run. */
  default RowSource rowsOfScript(List<SqlStatement> script) {
    return script.get(script.size() - 1).isQuery()
        ? quickest(new SelectRows(this, script, null))
        : (sink, activity) -> read(script, BoundedStatement::run, sink, activity);
  }

  /** Returns all rows of a table or a view. */
  default RowSource rowsOfTable(String name) {
    String sql = Select.all(SqlNames.written(name)).text();
    return quickest(new SelectRows(this, List.of(SqlStatement.select(sql)), sql));
  }
}
