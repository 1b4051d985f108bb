package dev.previewnvim.preview.format.sqlite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.support.Patience;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** After a failed run, a database is as it was, except for what the script itself committed. */
class TransactionsTest {
  private static final String ORDINARY = "SELECT count(*) FROM t";
  private static final ImmutableList<String> ERRORS =
      ImmutableList.of(
          "INSERT INTO nope VALUES (1)",
          "INSERT OR FAIL INTO t VALUES (77), (NULL)",
          "INSERT OR ROLLBACK INTO t VALUES (NULL)",
          "INSERT INTO t VALUES (78), (-1)",
          "BEGIN nonsense here");
  private static final ImmutableList<String> CONTROLS =
      ImmutableList.of(
          "BEGIN",
          "BEGIN",
          "BEGIN",
          "COMMIT",
          "COMMIT",
          "END",
          "ROLLBACK",
          "ROLLBACK",
          "SAVEPOINT a",
          "SAVEPOINT a",
          "SAVEPOINT b",
          "RELEASE a",
          "RELEASE b",
          "ROLLBACK TO a",
          "ROLLBACK TO b",
          ORDINARY);

  @TempDir Path folder;
  private OpenTables tables;
  private Connection other;

  @BeforeEach
  void create() throws IOException, SQLException {
    Path file = folder.resolve("a.db");
    Engine.load(TestTools.PROJECT.resolve("target/cache"));
    other = DriverManager.getConnection("jdbc:sqlite:" + file);
    update(
        other,
        """
        PRAGMA synchronous = OFF; CREATE TABLE t (n INTEGER NOT NULL UNIQUE); INSERT INTO t VALUES (1), (2), (3);
        CREATE TABLE child (n REFERENCES t (n) DEFERRABLE INITIALLY DEFERRED);
        CREATE TRIGGER positive BEFORE INSERT ON t WHEN new.n < 0 BEGIN SELECT RAISE(ROLLBACK, 'negative'); END""");
    tables = new OpenTables(new SqliteFile(), file);
  }

  @AfterEach
  void close() throws SQLException {
    other.close();
  }

  private static void update(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    }
  }

  private static String rowsIn(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT coalesce(group_concat(n, '' ORDER BY n), '') FROM t")) {
      return rows.next() ? rows.getString(1) : "";
    }
  }

  private String outcome(String sql) {
    try {
      return tables.run(sql.replace("FOLDER", folder.toString()), true).summary();
    } catch (SqlError | Refusal e) {
      return e.getMessage();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      DELETE FROM t; ROLLBACK; | 123 | done, with a ROLLBACK
      INSERT INTO t VALUES (4); BEGIN; DELETE FROM t; ROLLBACK | 1234 | 1 row changed, with a ROLLBACK
      INSERT INTO t VALUES (4); COMMIT; DELETE FROM t; ROLLBACK | 1234 | 1 row changed, with a ROLLBACK
      SAVEPOINT a; INSERT INTO t VALUES (4); SAVEPOINT b; DELETE FROM t; SAVEPOINT c; ROLLBACK TO B | 1234 | 1 row changed, with a ROLLBACK
      SAVEPOINT a; INSERT INTO t VALUES (4); RELEASE a; DELETE FROM t; ROLLBACK | 1234 | 1 row changed, with a ROLLBACK
      DELETE FROM t; BEGIN; | 123 | this transaction has no COMMIT, so it was rolled back, with the uncommitted changes before it
      DELETE FROM t; BEGIN; INSERT INTO nope VALUES (1); COMMIT; | 123 | no such table: nope
      DELETE FROM t; BEGIN; INSERT INTO t VALUES (4); COMMIT | 4 | 4 rows changed
      DELETE FROM t; COMMIT; INSERT INTO t VALUES (4); SELECT nope | ~~ | no such column: nope (what was committed before it stays, up to the COMMIT in line 1)
      DELETE FROM t; BEGIN; BEGIN | 123 | cannot start a transaction within a transaction
      PRAGMA foreign_keys = ON; DELETE FROM t; BEGIN; INSERT INTO child VALUES (9); COMMIT | 123 | FOREIGN KEY constraint failed
      PRAGMA foreign_keys = ON; DELETE FROM t WHERE n = 1; END; INSERT INTO child VALUES (9) | 23 | FOREIGN KEY constraint failed (what was committed before it stays, up to the END in line 1)
      SELECT 1; PRAGMA foreign_keys = ON; BEGIN; INSERT INTO child VALUES (9); COMMIT | 123 | FOREIGN KEY constraint failed
      DELETE FROM t; PRAGMA foreign_keys = ON; BEGIN; COMMIT | 123 | foreign_keys cannot be changed inside a transaction: put COMMIT before it, or run that statement alone
      DELETE FROM t; PRAGMA foreign_keys = OFF; BEGIN; COMMIT; PRAGMA foreign_keys = ON | ~~ | 3 rows changed
      PRAGMA journal_mode = WAL; BEGIN; DELETE FROM t; COMMIT; SELECT 1; VACUUM | ~~ | 3 rows changed
      VACUUM; BEGIN; DELETE FROM t; SELECT nope | 123 | no such column: nope (VACUUM cannot be undone)
      DELETE FROM t; VACUUM; COMMIT | 123 | cannot VACUUM from within a transaction: put COMMIT before it, or run that statement alone
      ATTACH 'FOLDER/b.db' AS b; BEGIN; CREATE TABLE b.u AS SELECT * FROM t; DELETE FROM t; COMMIT; DETACH b | ~~ | 3 rows changed
      ATTACH 'FOLDER/b.db' AS b; DELETE FROM t; CREATE TABLE b.u (x); DETACH b | 123 | database b is locked by this run's transaction: put COMMIT before DETACH
      PRAGMA max_page_count = 9; DELETE FROM t; BEGIN; INSERT INTO child VALUES (zeroblob(99999)); COMMIT | 123 | database or disk is full
      PRAGMA journal_mode = OFF; PRAGMA cache_size = 1; DELETE FROM t; INSERT INTO child VALUES (zeroblob(999999)); SELECT nope | 123 | no such column: nope
      """)
  void aScriptLeavesTheseRowsAndSaysSo(String sql, String rows, String message)
      throws SQLException {
    assertThat(outcome(sql)).isEqualTo(message);
    assertThat(rowsIn(other)).isEqualTo(rows);
  }

  @Test
  void aStopKeepsOnlyWhatWasCommittedAndSaysSo() throws SQLException {
    String sql =
        "BEGIN; DELETE FROM t WHERE n = 1;\nCOMMIT; DELETE FROM t; WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n";
    CompletableFuture<Throwable> run =
        CompletableFuture.supplyAsync(() -> catchThrowable(() -> tables.run(sql, true)));
    Patience.soon()
        .until(() -> rowsIn(other).equals("23") && Files.exists(folder.resolve("a.db-journal")));
    tables.activity.stop();
    assertThat(run.join())
        .isInstanceOf(CancellationException.class)
        .hasMessageContaining("stays, up to the COMMIT in line 2");
    assertThat(rowsIn(other)).isEqualTo("23");
  }

  /** The manual's rules, on copies of a table whose rows are the digits of a string. */
  private static final class Model {
    private record Mark(String name, String rows) {}

    final List<Mark> marks = new ArrayList<>();
    String committed = "123";
    String rows = "123";
    boolean changedOutside;
    boolean ranOutside;

    /** Applies a statement, and returns whether it succeeds. */
    boolean apply(String sql, boolean selfManaged) {
      String name = sql.substring(sql.length() - 1);
      int index = Lists.transform(marks, Mark::name).lastIndexOf(name);
      if (ERRORS.contains(sql) || (sql.equals("BEGIN") && !marks.isEmpty())) {
        return false;
      } else if (sql.equals("BEGIN") || sql.startsWith("SAVEPOINT")) {
        marks.add(new Mark(name, rows));
        ranOutside = changedOutside;
      } else if (sql.matches("COMMIT|END|ROLLBACK")) {
        if (marks.isEmpty() && !ranOutside) {
          return false;
        } else if (sql.equals("ROLLBACK") && !marks.isEmpty()) {
          rows = marks.get(0).rows();
          marks.clear();
        } else {
          rows = sql.equals("ROLLBACK") ? committed : rows;
          commit();
        }
      } else if (sql.startsWith("RELEASE") && index >= 0) {
        marks.subList(index, marks.size()).clear();
        if (marks.isEmpty() && selfManaged) {
          commit();
        }
      } else if (sql.startsWith("ROLLBACK TO") && index >= 0) {
        rows = marks.get(index).rows();
        marks.subList(index + 1, marks.size()).clear();
      } else if (sql.startsWith("R")) {
        return false;
      } else {
        ranOutside |= marks.isEmpty();
        changedOutside |= marks.isEmpty() && !sql.equals(ORDINARY);
        rows =
            sql.startsWith("INSERT")
                ? rows + name
                : sql.startsWith("DELETE") ? rows.replaceFirst("\\d", "") : rows;
      }
      return true;
    }

    private void commit() {
      committed = rows;
      marks.clear();
      changedOutside = false;
      ranOutside = false;
    }
  }

  /** Makes a script whose statements mostly succeed, so that its end is often reached. */
  private static List<String> randomScript(Random random) {
    List<String> script = new ArrayList<>();
    Model model = new Model();
    for (int digit = 4, length = 2 + random.nextInt(9); script.size() < length; ) {
      int kind = random.nextInt(20);
      String sql =
          kind < 4 && digit < 10
              ? "INSERT INTO t SELECT " + digit++
              : kind < 7
                  ? "DELETE FROM t WHERE n = (SELECT min(n) FROM t)"
                  : kind < 9
                      ? ERRORS.get(random.nextInt(ERRORS.size()))
                      : CONTROLS.get(random.nextInt(CONTROLS.size()));
      if (model.apply(sql, true) || random.nextInt(6) == 0) {
        script.add(sql);
      }
    }
    return script;
  }

  @Test
  void randomScriptsFollowTheRule() throws SQLException {
    Random random = new Random(24);
    for (int round = 0; round < 300; round++) {
      List<String> script = randomScript(random);
      String sql = "PRAGMA synchronous = OFF; " + String.join("; ", script);
      boolean selfManaged =
          script.stream().anyMatch(each -> each.matches("BEGIN.*|COMMIT|END|ROLLBACK"));
      Model model = new Model();
      boolean succeeds =
          script.stream().allMatch(each -> model.apply(each, selfManaged))
              && (model.marks.isEmpty() || !selfManaged);
      if (script.stream().noneMatch(each -> each.matches("INSERT INTO t SELECT.*|DELETE.*"))) {
        continue;
      }
      update(other, "DELETE FROM t; INSERT INTO t VALUES (1), (2), (3)");
      Throwable failure = catchThrowable(() -> tables.run(sql, true));
      assertThat(rowsIn(other)).as(sql).isEqualTo(succeeds ? model.rows : model.committed);
      assertThat(failure == null).as("%s: %s", sql, failure).isEqualTo(succeeds);
      if (failure != null && !model.committed.equals("123")) {
        assertThat(failure).as(sql).hasMessageContaining("committed before it stays");
      } else if (failure != null
          && script.stream().noneMatch(each -> each.matches("COMMIT|END|RELEASE.*"))) {
        assertThat(failure.getMessage()).as(sql).doesNotContain("stays");
      }
      rowsInPlainSqlite(script)
          .ifPresent(
              rows -> assertThat(succeeds ? model.rows : "a failure").as(sql).isEqualTo(rows));
    }
  }

  /**
   * Returns the rows that SQLite by itself leaves, if the script works there and ends its
   * transactions.
   */
  private static Optional<String> rowsInPlainSqlite(List<String> script) {
    try (Connection plain = DriverManager.getConnection("jdbc:sqlite::memory:")) {
      update(
          plain,
          "CREATE TABLE t (n NOT NULL CHECK (n > 0)); INSERT INTO t VALUES (1), (2), (3); "
              + String.join("; ", script)
              + "; BEGIN");
      return Optional.of(rowsIn(plain));
    } catch (SQLException e) {
      return Optional.empty();
    }
  }
}
