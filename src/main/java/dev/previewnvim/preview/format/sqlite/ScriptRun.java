package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.format.sqlite.sql.ErrorPlaces;
import dev.previewnvim.preview.format.sqlite.sql.SqlScript;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.ConsentNeeded;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.source.Refusal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sqlite.SQLiteErrorCode;

/** Runs a user's statements on one connection. {@link Transactions} decides what is committed. */
public final class ScriptRun {
  /** The way in which a statement is run once SQLite has accepted it. */
  public interface Execution {
    /** Gives any rows to the sink, and returns whether the statement has a result. */
    boolean run(Session session, SqlStatement statement, PreparedStatement prepared, RowSink sink)
        throws SQLException;

    /** Whether rows are left out unless some column of the statement holds a certain text. */
    default boolean filtersByText() {
      return false;
    }
  }

  private final Session session;
  private final String name;
  private final boolean writes;
  private final Execution execution;
  private final Activity activity;
  private final List<Answer.Step> steps = new ArrayList<>();
  private int lastWithRows = -1;

  /**
   * Prepares a run.
   *
   * @param name the database's name, for messages
   * @param writes whether {@code session} can write
   */
  public ScriptRun(
      Session session, String name, boolean writes, Execution execution, Activity activity) {
    this.session = session;
    this.name = name;
    this.writes = writes;
    this.execution = execution;
    this.activity = activity;
  }

  /** Splits SQL into statements. Refuses SQL that is empty or contains a NUL character. */
  public static List<SqlStatement> statementsOf(Excerpt sql) {
    int zero = sql.whole().indexOf(0, sql.start());
    if (zero >= 0 && zero < sql.end()) {
      throw new SqlError(sql.between(zero, zero + 1), "SQLite would end the statement at this NUL");
    }
    List<SqlStatement> statements = SqlScript.split(sql);
    if (statements.isEmpty()) {
      throw new Refusal("there is no SQL to run");
    }
    return statements;
  }

  /**
   * Runs all statements in order, and stops at the first that fails.
   *
   * @param rerun creates a source that reads the result again after this session has closed; it is
   *     given the statements to repeat, the last of which returns the rows
   */
  public Answer run(
      List<SqlStatement> statements, RowSink sink, Function<List<SqlStatement>, RowSource> rerun)
      throws SQLException {
    Transactions transactions = new Transactions(session, writes, statements);
    try {
      for (SqlStatement statement : statements) {
        execute(statement, transactions, sink);
      }
      finish(transactions);
    } catch (SqlError e) {
      throw new SqlError(e.place(), e.getMessage() + transactions.lastingChanges());
    } catch (Refusal e) {
      throw new Refusal(e.getMessage() + transactions.lastingChanges());
    } catch (CancellationException e) {
      throw new CancellationException(transactions.lastingChanges());
    }
    RowSource rows = lastWithRows < 0 ? null : rerun.apply(neededFor(statements, lastWithRows));
    Rollbacks.undoneIn(statements).stream()
        .forEach(
            at -> steps.set(at, new Answer.Step(steps.get(at).sql(), steps.get(at).rows(), true)));
    return new Answer(rows, steps, writes);
  }

  private void finish(Transactions transactions) {
    try {
      transactions.finish();
    } catch (SQLException e) {
      activity.check();
      throw new Refusal(SqliteFaults.explain(e, name));
    }
  }

  /**
   * Returns the statement at {@code index}, preceded by the earlier statements that it may depend
   * on, such as an ATTACH.
   */
  private static List<SqlStatement> neededFor(List<SqlStatement> statements, int index) {
    return IntStream.rangeClosed(0, index)
        .filter(each -> each == index || !statements.get(each).is("SELECT", "VALUES", "EXPLAIN"))
        .mapToObj(statements::get)
        .toList();
  }

  private void execute(SqlStatement statement, Transactions transactions, RowSink sink)
      throws SQLException {
    // Ask for the user's consent here, because a read-only connection would not stop VACUUM INTO
    // from writing a file.
    if (!writes && statement.is("VACUUM")) {
      throw new ConsentNeeded(statement.sql().summary());
    }
    long before = session.totalChanges();
    try {
      if (statement.managesTransaction() || statement.is("RELEASE")) {
        // Transactions may run other SQL, such as a SAVEPOINT, in place of this statement. Compile
        // the statement here, so that a syntax error in it is still reported.
        session.prepare(statement.sql().text()).close();
      }
      transactions.run(statement, () -> runInSqlite(statement, sink));
    } catch (SQLException e) {
      throw failure(statement, e);
    }
    Long rows = null;
    if (statement.changesRows()) {
      // SQLite counts no changes for a statement on a view, so the changes of its triggers are
      // used.
      long own = session.lastChanges();
      rows = own > 0 ? own : session.totalChanges() - before;
    }
    steps.add(new Answer.Step(statement.sql(), rows, false));
  }

  private void runInSqlite(SqlStatement statement, RowSink sink) throws SQLException {
    try (PreparedStatement prepared = session.prepare(statement.executableText())) {
      if (prepared.getParameterMetaData().getParameterCount() > 0) {
        throw new SqlError(
            statement.sql(), "this statement has a parameter: write its value instead");
      }
      if (execution.run(session, statement, prepared, sink)) {
        lastWithRows = steps.size();
      }
    }
  }

  private RuntimeException failure(SqlStatement statement, SQLException fault) throws SQLException {
    session.checkStopped();
    if (SqliteFaults.needsRecovery(fault)) {
      throw fault;
    }
    boolean wouldWrite =
        SqliteFaults.is(fault, SQLiteErrorCode.SQLITE_READONLY)
            || (statement.is("ATTACH") && SqliteFaults.is(fault, SQLiteErrorCode.SQLITE_CANTOPEN))
            || (statement.is("PRAGMA") && SqliteFaults.is(fault, SQLiteErrorCode.SQLITE_IOERR));
    if (!writes && wouldWrite) {
      return new ConsentNeeded(statement.sql().summary());
    }
    Excerpt place = ErrorPlaces.find(statement.sql(), SqliteFaults.messageOf(fault), this::errorOf);
    boolean stillInUse =
        statement.is("DETACH") && SqliteFaults.messageOf(fault).endsWith("is locked");
    return new SqlError(
        place,
        SqliteFaults.explain(fault, name)
            + (stillInUse ? " by this run's transaction: put COMMIT before DETACH" : ""));
  }

  private String errorOf(String sql) {
    try {
      session.prepare(sql).close();
      return "";
    } catch (SQLException e) {
      return SqliteFaults.messageOf(e);
    }
  }
}
