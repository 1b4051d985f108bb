package dev.previewnvim.preview.format.sqlite;

import static dev.previewnvim.support.Patience.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.ConsentNeeded;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("tools")
class SqliteFileTest {
  private static final String ENDLESS =
      "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) ";

  @TempDir Path folder;
  private Path file;
  private OpenTables tables;

  @BeforeEach
  void create() throws IOException {
    file = folder.resolve("a #1 é?%20.db");
    SqliteShell.once(
        file,
        "CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT NOT NULL); INSERT INTO t VALUES (1, 'one'), (2, 'two');");
    tables = new OpenTables(new SqliteFile(), file);
  }

  private String names() {
    return SqliteShell.once(file, "SELECT group_concat(name) FROM t");
  }

  /** Each file's name and bytes. Readers share the index of a log, and do write to that. */
  private Map<String, String> disk() {
    return Disk.list(folder).stream()
        .collect(
            Collectors.toMap(
                FilePaths::name, each -> each.toString().endsWith("-shm") ? "" : Disk.raw(each)));
  }

  private void lookWithoutATrace(String... rows) {
    Map<String, String> before = disk();
    assertThat(tables.schema()).hasSize(1);
    assertThat(tables.query("SELECT name FROM t")).containsExactly(rows);
    tables.run("SELECT * FROM t", true);
    assertThat(disk()).isEqualTo(before);
  }

  @Test
  void theSchemaHasEveryKindOfEntryAndOutlastsABrokenOne() {
    SqliteShell.once(
        file,
        """
        CREATE TABLE "order" (t_id REFERENCES t (id), "a b" DEFAULT 1, twice AS (t_id * 2));
        CREATE TABLE gone (x); CREATE VIEW broken AS SELECT x FROM gone; DROP TABLE gone;
        CREATE INDEX by_name ON t (name, id + 1);
        CREATE TRIGGER noted AFTER INSERT ON t BEGIN SELECT 1; END;""");
    List<SchemaEntry> schema = tables.schema();
    assertThat(schema)
        .map(entry -> entry.type() + " " + entry.sqlName() + " " + entry.details())
        .containsExactly(
            "TABLE \"order\" ",
            "TABLE t ",
            "VIEW broken no such table: main.gone",
            "INDEX by_name on t (name, an expression)",
            "TRIGGER noted on t");
    assertThat(schema.get(0).fields())
        .map(field -> field.sqlName() + ": " + field.details())
        .containsExactly("t_id: references t (id)", "\"a b\": default 1", "twice: generated");
    List<String> counts = new ArrayList<>();
    tables
        .database()
        .count(
            List.of("order", "broken", "t"),
            (table, rows) -> counts.add(table + " " + rows),
            tables.activity);
    assertThat(counts).containsExactly("order 0", "broken -1", "t 2");
  }

  @Test
  void valuesAreExact() {
    assertThat(
            tables.query(
                "SELECT -9223372036854775808 a, 9007199254740993 b, 0.1 + 0.2 c, 1e10 d, '' e, NULL f, x'00ff' g, x'' h, 'a' || char(0) || 'b' i"))
        .last()
        .isEqualTo(
            "-9223372036854775808|9007199254740993|0.30000000000000004|10000000000.0||∅|00ff||a\0b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DELETE FROM t",
        "SELECT 1; /* x */ dRoP TABLE t",
        "WITH x AS (SELECT 1) UPDATE t SET name = 'x'",
        "INSERT INTO t (name) VALUES ('x') RETURNING id",
        "PRAGMA user_version = 3",
        "PRAGMA journal_mode = WAL",
        "PRAGMA query_only = 0; DELETE FROM t",
        "BEGIN; DELETE FROM t; COMMIT",
        "VACUUM",
        "VACUUM INTO 'FOLDER/copy.db'",
        "ATTACH 'FOLDER/new.db' AS n; CREATE TABLE n.x (y)",
        "ANALYZE"
      })
  void nothingChangesWithoutConsent(String written) {
    String sql = written.replace("FOLDER", folder.toString());
    Map<String, String> before = disk();
    assertThatThrownBy(() -> tables.run(sql, false)).isInstanceOf(ConsentNeeded.class);
    assertThat(disk()).isEqualTo(before);
    assertThat(tables.run(sql, true).changed()).isTrue();
    assertThat(disk()).isNotEqualTo(before);
    assertThat(disk().keySet()).allMatch(name -> name.endsWith(".db"));
  }

  @Test
  void aRunSaysHowManyRowsChangedAndKeepsItsRows() {
    Answer answer =
        tables.run(
            "UPDATE t SET name = 'x'; CREATE TABLE u (a); INSERT INTO t (name) VALUES ('y') RETURNING id",
            true);
    assertThat(answer.steps()).map(Answer.Step::rows).containsExactly(2L, null, 1L);
    assertThat(answer.summary()).isEqualTo("3 rows changed");
    assertThat(tables.rows(answer.rows())).containsExactly("id", "3");
    assertThat(names()).isEqualTo("x,x,y");
    assertThat(tables.run("UPDATE t SET name = 'z'; DELETE FROM t WHERE 0", true).steps())
        .map(Answer.Step::rows)
        .containsExactly(3L, 0L);
    RowSource cut =
        tables
            .run(
                "DELETE FROM u; " + ENDLESS + "SELECT CAST(zeroblob(1000000) AS TEXT) FROM n", true)
            .rows();
    assertThatThrownBy(() -> tables.rows(cut)).hasMessageContaining("keeps only its first 34 rows");
  }

  @Test
  void aRunIsOneTransactionUnlessItManagesItsOwn() {
    byte[] before = Disk.whole(file);
    assertThatThrownBy(
            () ->
                tables.run(
                    "DELETE FROM t; CREATE TABLE u (a); INSERT INTO t VALUES (5, NULL)", true))
        .hasMessage("NOT NULL constraint failed: t.name");
    assertThatThrownBy(() -> tables.run("INSERT OR FAIL INTO t VALUES (3, 'x'), (1, 'y')", true))
        .hasMessageContaining("UNIQUE");
    assertThatThrownBy(() -> tables.run("SAVEPOINT s; DELETE FROM t; RELEASE s; nonsense", true))
        .isInstanceOf(SqlError.class);
    assertThatThrownBy(() -> tables.run("BEGIN; DELETE FROM t", true))
        .hasMessageContaining("no COMMIT");
    assertThatThrownBy(() -> tables.run("DELETE FROM t; VACUUM", true))
        .hasMessageEndingWith("run that statement alone");
    assertThatThrownBy(
            () ->
                tables.run(
                    "PRAGMA foreign_keys = ON; CREATE TABLE u (a REFERENCES t); INSERT INTO u VALUES (9)",
                    true))
        .hasMessageContaining("FOREIGN KEY");
    assertThat(tables.run("BEGIN; DELETE FROM t; ROLLBACK", true).steps())
        .map(Answer.Step::outcome)
        .containsExactly("done", "rolled back", "done");
    assertThat(file).hasBinaryContent(before);
    assertThatThrownBy(
            () ->
                tables.run(
                    "BEGIN; DELETE FROM t WHERE id = 1; COMMIT; BEGIN; DELETE FROM t; nonsense",
                    true))
        .hasMessageContaining("committed before it stays");
    assertThat(names()).isEqualTo("two");
  }

  @Test
  void aQueryIsReadAgainWithWhatItNeeds() {
    RowSource rows =
        tables
            .run("SELECT 0; CREATE TEMP VIEW v AS SELECT name FROM t; SELECT * FROM v", false)
            .rows();
    SqliteShell.once(file, "DELETE FROM t WHERE id = 1");
    assertThat(tables.rows(rows)).containsExactly("name", "two");
  }

  /** The place is between the angle marks. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 1;\nSELECT id, name, ‹FROM› t",
        "SELECT id FROM t WHERE id IN (SELECT ‹FROM› t)",
        "SELECT a, b, ‹,› c, d FROM t",
        "SELECT 'nme', ‹nme› FROM t",
        "SELECT t.id, ‹t.\"nme\"› FROM t",
        "SELECT * FROM ‹nothing_here›",
        "SELECT ‹lenth›(name) FROM t",
        "SELECT ‹id› FROM t, t AS u",
        "SELECT * FROM t ‹WHERE›",
        "SELECT ‹'open; more›",
        "INSERT INTO t (id, ‹nme›) VALUES (1, 2)",
        "CREATE TABLE ‹t› (x)",
        "SELECT 1; ‹INSERT INTO t VALUES (1, 'again')›; SELECT 2",
        "‹DELETE FROM t WHERE id = ?›",
        "DELETE FROM t ‹\0›WHERE 0",
        "SELECT ‹substr›() FROM t",
        "‹backup› to x.db"
      })
  void anErrorHasItsPlace(String marked) {
    String sql = marked.replaceAll("[‹›]", "");
    assertThatThrownBy(() -> tables.run(sql, true))
        .isInstanceOfSatisfying(
            SqlError.class,
            error ->
                assertThat(
                        sql.substring(0, error.place().start())
                            + "‹"
                            + error.place().text()
                            + "›"
                            + sql.substring(error.place().end()))
                    .as(error.getMessage())
                    .isEqualTo(marked));
    assertThat(names()).isEqualTo("one,two");
  }

  @Test
  void lookingLeavesNoTraceInEitherJournalMode() {
    lookWithoutATrace("name", "one", "two");
    SqliteShell.once(file, "PRAGMA journal_mode = WAL");
    lookWithoutATrace("name", "one", "two");
  }

  @Test
  void anotherProgramsCommittedRowsShow() throws IOException {
    try (SqliteShell other = new SqliteShell(file)) {
      other.run("BEGIN; DELETE FROM t;");
      lookWithoutATrace("name", "one", "two");
      other.run(
          "ROLLBACK; PRAGMA journal_mode = WAL; INSERT INTO t VALUES (3, 'three'); BEGIN; DELETE FROM t;");
      lookWithoutATrace("name", "one", "two", "three");
      assertThat(other.run("ROLLBACK; PRAGMA journal_mode = DELETE;"))
          .as("no lock is left")
          .isEqualTo("delete");
      other.run(
          "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; DELETE FROM t WHERE id < 3;");
      assertThat(disk()).hasSize(2);
      lookWithoutATrace("name", "three");
    }
  }

  private void atTheFirstRow(Consumer<List<Object>> action) {
    tables
        .database()
        .rowsOf("t")
        .read(
            new RowSink() {
              @Override
              public void begin(List<String> columns) {}

              @Override
              public boolean add(List<Object> row) {
                action.accept(row);
                return false;
              }
            },
            tables.activity);
  }

  /** Gives the error of a writer that waits for no lock. */
  private String deleteAtOnce() {
    return TestTools.attempt(
            folder, TestTools.env(), "sqlite3", file.toString(), "DELETE FROM t WHERE id = 1")
        .stderr();
  }

  @Test
  void anUnlockedReadingThatAWriteOvertookIsDoneAgain() {
    SqliteShell.once(file, "PRAGMA journal_mode = WAL");
    List<Object> seen = new ArrayList<>();
    atTheFirstRow(
        row -> {
          if (seen.add(row.get(1)) && seen.size() == 1) {
            SqliteShell.once(file, "UPDATE t SET name = 'new'; CREATE TABLE larger (x)");
          }
        });
    assertThat(seen).containsExactly("one", "new");
  }

  @Test
  void readingTheHeaderDropsNoLockOfARunningQuery() throws IOException {
    OpenTables second = new OpenTables(new SqliteFile(), file);
    List<String> told = new ArrayList<>();
    atTheFirstRow(
        row -> {
          second.schema();
          told.add(deleteAtOnce());
        });
    assertThat(told).singleElement().asString().contains("locked");
  }

  @Test
  void aReadingThatNobodyAskedForIsInNoWritersWay() {
    tables.activity.markAutomatic();
    atTheFirstRow(row -> assertThat(deleteAtOnce()).isEmpty());
    assertThat(names()).isEqualTo("two");
  }

  @Test
  void aLockedFileSaysSo() throws IOException {
    try (SqliteShell other = new SqliteShell(file)) {
      other.run("BEGIN EXCLUSIVE;");
      assertThatThrownBy(tables::schema).hasMessageEndingWith(".db is locked by another program");
      assertThatThrownBy(() -> tables.query("PRAGMA busy_timeout = 1; SELECT * FROM t"))
          .hasMessageEndingWith(".db is locked by another program");
    }
  }

  @Test
  void anUnfinishedWriteIsRolledBackOnlyWhenAsked() throws IOException {
    try (SqliteShell other = new SqliteShell(file)) {
      other.run(
          "PRAGMA cache_size = 1; BEGIN; "
              + ENDLESS
              + "INSERT INTO t (name) SELECT hex(zeroblob(900)) FROM n LIMIT 300;");
      other.kill();
    }
    Map<String, String> before = disk();
    assertThatThrownBy(tables::schema).hasMessageContaining("unfinished write");
    assertThatThrownBy(() -> tables.query("SELECT * FROM t"))
        .hasMessageContaining("unfinished write");
    assertThat(disk()).isEqualTo(before);
    assertThat(tables.rows(tables.run("SELECT count(*) n FROM t", true).rows()))
        .containsExactly("n", "2");
  }

  @Test
  void aReadOnlyCorruptOrEncryptedFileSaysSo() throws IOException {
    byte[] bytes = Disk.whole(file);
    assertThat(file.toFile().setReadOnly()).isTrue();
    assertThat(tables.firstTable()).hasSize(3);
    assertThatThrownBy(() -> tables.run("DELETE FROM t", false))
        .hasMessageEndingWith(".db is read-only");
    Arrays.fill(bytes, 4096, 4200, (byte) 0x55);
    DiskWrites.replace(file, bytes);
    assertThatThrownBy(tables::firstTable).hasMessageContaining(".db is corrupt");
    Arrays.fill(bytes, 16, 100, (byte) 0x55);
    DiskWrites.replace(file, bytes);
    assertThatThrownBy(tables::schema).hasMessageContaining(".db is encrypted");
  }

  @Test
  void aStoppedWriteIsUndone() {
    Map<String, String> before = disk();
    CompletableFuture<Answer> run =
        CompletableFuture.supplyAsync(
            () -> tables.run("DELETE FROM t; " + ENDLESS + "SELECT count(*) FROM n", true));
    soon().until(() -> Disk.list(folder).size() == 2);
    tables.activity.stop();
    assertThatThrownBy(run::join).hasCauseInstanceOf(CancellationException.class);
    assertThat(disk()).isEqualTo(before);
  }
}
