package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sqlite.sql.SqlScript;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.ConsentNeeded;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.sqlite.SQLiteErrorCode;

/** A user's SQLite file. */
final class SqliteDatabase implements Database, ScriptRunner {
  private interface Attempt<T> {
    T get() throws SQLException, IOException;
  }

  private final FileAccess access;

  SqliteDatabase(FileAccess access) {
    this.access = access;
  }

  @Override
  public boolean isWritable() {
    return true;
  }

  @Override
  public String version() {
    return access.version();
  }

  @Override
  public List<SchemaEntry> schema(Activity activity) {
    List<SchemaEntry> entries = read(activity, Catalog::read);
    // If the user stopped the read, an interrupted schema entry looks like a broken one. Throw in
    // that case instead of returning the entries.
    activity.check();
    return entries;
  }

  @Override
  public void count(List<String> tables, ObjLongConsumer<String> counted, Activity activity) {
    read(
        activity,
        session -> {
          for (String table : tables) {
            long rows = -1;
            try {
              rows =
                  Long.parseLong(
                      Catalog.texts(session, "SELECT count(*) FROM " + SqlNames.quoted(table))
                          .get(0)
                          .get(0));
            } catch (SQLException e) {
              activity.check();
              if (SqliteFaults.is(e, SQLiteErrorCode.SQLITE_BUSY)) {
                throw e;
              }
            }
            counted.accept(table, rows);
          }
          return true;
        });
  }

  @Override
  public RowSource rowsOf(String name) {
    return rowsOfTable(name);
  }

  @Override
  public boolean hasForeignKeys() {
    return true;
  }

  @Override
  public Excerpt statementAt(String text, int index) {
    return SqlScript.statementAt(text, index);
  }

  @Override
  public Answer run(Excerpt sql, boolean mayChange, RowSink sink, Activity activity) {
    List<SqlStatement> statements = ScriptRun.statementsOf(sql);
    return explained(
        activity,
        () -> {
          try {
            return access.read(
                activity, reading(statements, BoundedStatement::run, sink, activity));
          } catch (ConsentNeeded e) {
            access.requireWritable();
            if (!mayChange) {
              throw e;
            }
          } catch (SQLException e) {
            if (!mayChange || !SqliteFaults.needsRecovery(e)) {
              throw e;
            }
          }
          KeptRows kept = new KeptRows();
          Answer answer =
              access.write(
                  activity,
                  session ->
                      new ScriptRun(session, access.name(), true, BoundedStatement::run, activity)
                          .run(statements, kept, needed -> kept));
          var unused = kept.replay(sink);
          return answer;
        });
  }

  private Session.Work<Answer> reading(
      List<SqlStatement> statements,
      ScriptRun.Execution execution,
      RowSink sink,
      Activity activity) {
    return session ->
        new ScriptRun(session, access.name(), false, execution, activity)
            .run(statements, sink, this::rowsOfScript);
  }

  @Override
  public void read(
      List<SqlStatement> script, ScriptRun.Execution execution, RowSink sink, Activity activity) {
    var unused = read(activity, reading(script, execution, sink, activity));
  }

  private <T> T read(Activity activity, Session.Work<T> work) {
    return explained(activity, () -> access.read(activity, work));
  }

  private <T> T explained(Activity activity, Attempt<T> attempt) {
    try {
      return attempt.get();
    } catch (SQLException e) {
      activity.check();
      throw new Refusal(SqliteFaults.explain(e, access.name()));
    } catch (IOException e) {
      throw new Refusal(access.name() + " cannot be read: " + e.getMessage());
    }
  }
}
