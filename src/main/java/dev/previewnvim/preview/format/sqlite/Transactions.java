package dev.previewnvim.preview.format.sqlite;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.SqlError;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every change of one script inside a transaction, so that a failed run leaves only what the
 * script itself committed.
 *
 * <p>Statements outside the script's own transactions run in an <em>implicit</em> transaction. The
 * script's next COMMIT commits the implicit transaction too, and so does the successful end of the
 * script. SQLite cannot nest transactions, so a BEGIN after uncommitted changes becomes a
 * savepoint.
 *
 * <p>In a script with no BEGIN, COMMIT, END or plain ROLLBACK, savepoints only nest inside the
 * implicit transaction. In any other script, an outermost SAVEPOINT acts as BEGIN and its RELEASE
 * as COMMIT.
 */
final class Transactions {
  /** Gives one of the script's statements to SQLite. */
  interface Execution {
    void run() throws SQLException;
  }

  private static final String NESTED = "\"preview.nvim: nested transaction\"";

  private final Session session;
  private final boolean writes;
  private final List<SqlStatement> script;
  private final boolean selfManaged;
  private final List<String> savepoints = new ArrayList<>();

  /** Whether SQLite has an open transaction, implicit or the script's own. */
  private boolean open;

  /** Whether the open transaction may hold changes. */
  private boolean dirty;

  /** Whether the script's transaction is a savepoint inside the implicit transaction. */
  private boolean nested;

  /** The BEGIN or SAVEPOINT that started the script's open transaction. */
  private @Nullable SqlStatement opener;

  private @Nullable SqlStatement lastCommit;
  private @Nullable SqlStatement lastIrreversible;

  Transactions(Session session, boolean writes, List<SqlStatement> script) {
    this.session = session;
    this.writes = writes;
    this.script = script;
    selfManaged = script.stream().anyMatch(SqlStatement::managesTransaction);
  }

  /** Runs the script's next statement, and begins or ends transactions around it as needed. */
  void run(SqlStatement statement, Execution execution) throws SQLException {
    if (statement.is("COMMIT", "END")) {
      commit(statement, execution);
    } else if (opener == null && selfManaged && statement.is("BEGIN", "SAVEPOINT")) {
      begin(statement, execution);
    } else if (statement.is("ROLLBACK") && statement.managesTransaction()) {
      rollBack(execution);
    } else if (opener != null && statement.is("SAVEPOINT", "RELEASE", "ROLLBACK")) {
      runSavepoint(statement, opener.is("SAVEPOINT"), execution);
    } else {
      runOrdinary(statement, execution);
    }
  }

  private void begin(SqlStatement statement, Execution execution) throws SQLException {
    endUnusedImplicit();
    nested = open;
    if (nested) {
      session.execute("SAVEPOINT " + NESTED);
    }
    if (statement.is("SAVEPOINT")) {
      execution.run();
      savepoints.add(statement.lastName());
    } else if (!nested) {
      execution.run();
    }
    open = true;
    opener = statement;
  }

  private void commit(SqlStatement statement, Execution execution) throws SQLException {
    session.uninterrupted(execution);
    lastCommit = dirty ? statement : lastCommit;
    ended(false);
  }

  private void rollBack(Execution execution) throws SQLException {
    if (nested) {
      session.execute("ROLLBACK TO " + NESTED);
      session.execute("RELEASE " + NESTED);
    } else {
      execution.run();
    }
    ended(nested);
  }

  private void ended(boolean implicitRemains) {
    open = implicitRemains;
    dirty = implicitRemains;
    nested = false;
    opener = null;
    savepoints.clear();
  }

  private void runSavepoint(SqlStatement statement, boolean outermostCommits, Execution execution)
      throws SQLException {
    int index = savepoints.lastIndexOf(statement.lastName());
    if (statement.is("RELEASE") && index == 0 && outermostCommits) {
      commit(statement, nested ? () -> session.execute("COMMIT") : execution);
      return;
    }
    execution.run();
    if (statement.is("SAVEPOINT")) {
      savepoints.add(statement.lastName());
    } else if (index >= 0) {
      savepoints.subList(statement.is("RELEASE") ? index : index + 1, savepoints.size()).clear();
    }
  }

  private void runOrdinary(SqlStatement statement, Execution execution) throws SQLException {
    boolean alone = script.size() == 1 && statement.is("VACUUM", "PRAGMA");
    if (alone || statement.precedesTransaction() || (selfManaged && statement.needsAutocommit())) {
      endUnusedImplicit();
    } else if (!open) {
      // Take the write lock at once if the script may write. A transaction that reads first could
      // not wait for the lock later, and would fail if another program held it.
      session.execute(writes ? "BEGIN IMMEDIATE" : "BEGIN");
      open = true;
    }
    long changes = session.totalChanges();
    execution.run();
    if (open) {
      dirty |=
          statement.mayWrite() || statement.is("SAVEPOINT") || session.totalChanges() != changes;
      requireForeignKeysAsSet(statement);
    } else if (statement.is("VACUUM")
        || (statement.isPragma("journal_mode", "auto_vacuum")
            && statement.pragmaValue().isPresent())) {
      lastIrreversible = statement;
    }
  }

  private void endUnusedImplicit() throws SQLException {
    if (open && opener == null && !dirty) {
      session.execute("COMMIT");
      open = false;
    }
  }

  /**
   * Fails if SQLite ignored {@code PRAGMA foreign_keys} because a transaction that this class began
   * was open. SQLite gives no error for that, but a script with its own BEGIN and COMMIT relies on
   * the setting taking effect between its transactions.
   */
  private void requireForeignKeysAsSet(SqlStatement statement) throws SQLException {
    if (!selfManaged
        || opener != null
        || !statement.isPragma("foreign_keys")
        || statement.equals(Iterables.getLast(script))) {
      return;
    }
    boolean enforced = Catalog.isTrue(session, "PRAGMA foreign_keys");
    if (statement
        .pragmaValue()
        .filter(value -> value.matches("on|yes|true|0*[1-9]\\d*") != enforced)
        .isPresent()) {
      throw new SQLException("foreign_keys cannot be changed inside a transaction");
    }
  }

  /**
   * Commits the implicit transaction, or fails if the script left a transaction of its own open.
   */
  void finish() throws SQLException {
    if (opener != null && writes) {
      throw new SqlError(
          opener.sql(),
          "this transaction has no COMMIT, so it was rolled back"
              + (nested ? ", with the uncommitted changes before it" : ""));
    } else if (open && opener == null) {
      session.uninterrupted(() -> session.execute("COMMIT"));
    }
  }

  /**
   * Returns a remark to append to a failed script's error message. The remark says which changes
   * were not rolled back, and is "" if all were.
   */
  String lastingChanges() {
    List<String> remarks = new ArrayList<>();
    if (lastCommit != null) {
      Excerpt sql = lastCommit.sql();
      int line = 1 + CharMatcher.is('\n').countIn(sql.whole().substring(0, sql.start()));
      remarks.add(
          "what was committed before it stays, up to the "
              + lastCommit.verb()
              + " in line "
              + line);
    }
    if (lastIrreversible != null) {
      remarks.add(lastIrreversible.sql().summary() + " cannot be undone");
    }
    return writes && !remarks.isEmpty() ? " (" + String.join("; ", remarks) + ")" : "";
  }
}
