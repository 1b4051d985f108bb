package dev.previewnvim.preview.format.sqlite;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.ValueText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ranges, the end, the count and searches agree with a plain read of the same result. */
@Tag("tools")
class SelectRowsTest {
  private static final String TABLES =
      """
      CREATE TABLE t (id INTEGER PRIMARY KEY, tie, name TEXT, rank);
      INSERT INTO t SELECT value, value % 3, 'item ' || (value * 7 % 11), value * 5 % 7 FROM generate_series(1, 60);
      DELETE FROM t WHERE id % 13 = 5;
      CREATE INDEX by_rank ON t (rank);
      CREATE VIEW v AS SELECT * FROM t;
      CREATE TABLE keyed (a TEXT COLLATE NOCASE, b, c, PRIMARY KEY (b DESC, a COLLATE BINARY)) WITHOUT ROWID;
      INSERT INTO keyed SELECT char(65 + id % 2 * 32) || id, tie, name FROM t;
      CREATE TABLE odd (rowid, name);
      INSERT INTO odd SELECT rank, name FROM t;
      CREATE TABLE hidden (rowid, oid, _rowid_);
      INSERT INTO hidden SELECT rank, tie, name FROM t;
      """;

  @TempDir Path folder;

  @Test
  void everyWayOfReadingGivesTheSameOrder() throws IOException {
    List<String> reversible =
        List.of(
            "SELECT * FROM t",
            "SELECT name AS rowid, tie FROM main.T x WHERE tie <> 1 OR id % 2",
            "SELECT * FROM keyed",
            "SELECT c FROM keyed WHERE c <> 'item 0'",
            "SELECT * FROM odd",
            "PRAGMA foreign_keys; PRAGMA case_sensitive_like = 1; SELECT * FROM t",
            "CREATE TEMP TABLE t AS SELECT * FROM odd; SELECT * FROM t");
    List<String> others =
        List.of(
            "SELECT * FROM hidden",
            "SELECT * FROM v AS t",
            "SELECT rank FROM t",
            "SELECT count(*) FROM odd",
            "SELECT DISTINCT name FROM t",
            "SELECT * FROM t WHERE rank > 2",
            "SELECT * FROM t ORDER BY tie",
            "SELECT * FROM t ORDER BY tie DESC",
            "SELECT * FROM t ORDER BY id DESC",
            "SELECT * FROM t ORDER BY rank DESC, tie",
            "SELECT * FROM t WHERE id > 3 ORDER BY rank DESC",
            "SELECT * FROM t ORDER BY tie LIMIT 30 OFFSET 5",
            "SELECT t.name, odd.name FROM t JOIN odd ON odd.rowid = t.id ORDER BY tie",
            "SELECT name, tie FROM t UNION ALL SELECT c, b FROM keyed ORDER BY 2",
            "WITH w AS (SELECT name, sum(id) s FROM t GROUP BY 1) SELECT * FROM w ORDER BY s % 2",
            "VALUES ('item 1'), ('b'), ('ITEM 10')",
            "SELECT * FROM t WHERE 0 ORDER BY name",
            "PRAGMA reverse_unordered_selects = 1; SELECT * FROM t",
            "CREATE TEMP VIEW odd AS SELECT name FROM t; SELECT * FROM odd");
    try (OpenTables tables = SqliteShell.create(folder, TABLES)) {
      for (String sql : Iterables.concat(reversible, others)) {
        RowSource rows = tables.run(sql, false).rows();
        List<String> all = tables.rows(rows).stream().skip(1).toList();
        assertThat(rows.count(tables.activity)).as(sql).isEqualTo(all.size());
        for (int limit : List.of(0, 9, Integer.MAX_VALUE)) {
          assertThat(tables.range(rows, 2, limit)).as(sql).isEqualTo(part(all, 2, limit));
        }
        assertThat(tables.backwards(rows, 3, 25))
            .as(sql)
            .isEqualTo(
                Optional.of(part(Lists.reverse(all), 3, 25))
                    .filter(any -> reversible.contains(sql)));
        for (int to : List.of(25, Integer.MAX_VALUE)) {
          Map<Long, String> found = tables.candidates(rows, 1, to, "Item 1");
          found.forEach(
              (index, row) -> assertThat(all.get(index.intValue())).as(sql).isEqualTo(row));
          assertThat(found.keySet()).as(sql).allMatch(index -> index >= 1 && index < to);
          assertThat(found.values().stream().filter(SelectRowsTest::isHit))
              .as(sql)
              .containsExactlyElementsOf(
                  part(all, 1, to - 1).stream().filter(SelectRowsTest::isHit).toList());
        }
      }
    }
  }

  private static boolean isHit(String row) {
    return Ascii.toLowerCase(row).contains("item 1");
  }

  private static List<String> part(List<String> rows, long from, long limit) {
    return rows.stream().skip(from).limit(limit).toList();
  }

  @Test
  void aDeepRangeOfASortContinuesTheShallowOne() throws IOException {
    String sql =
        "CREATE TABLE t AS SELECT value, value % 2 AS tie, hex(zeroblob(150)) AS filler FROM generate_series(1, 12000)";
    try (OpenTables tables = SqliteShell.create(folder, sql)) {
      RowSource rows = tables.queryOf("SELECT * FROM t LIMIT -1").sorted(1, true).rows();
      assertThat(tables.range(rows, 9990, 20))
          .startsWith(tables.range(rows, 9990, 10).toArray(String[]::new))
          .hasSize(20);
    }
  }

  @Test
  void aSearchLeavesOutOnlyRowsWithoutTheText() throws IOException {
    String sql =
        """
        CREATE TABLE t (v);
        INSERT INTO t VALUES ('plain'), ('50%_!'), ('a*b?[c]'), ('ÄÖ straße'), ('ΟΔΟΣ'), (char(8490) || 'elvin'),
          ('kelvin'), ('a' || char(0) || 'Behind'), ('it''s' || char(10) || '\\'), (NULL), (x'706c61696e'), (-1205), (0.0),
          (0.1 + 0.2), (1e15), (-1.5e-7), (0.000012), (19.99), (123456789012.5), (-9e999), (100.0), ('𐐀😀'),
          (CAST(x'636166e9' AS TEXT)), (-0.07), (9007199254740993), (char(0) || '42');
        """;
    try (OpenTables tables = SqliteShell.create(folder, sql)) {
      RowSource rows = tables.database().rowsOf("t");
      List<List<Object>> all = tables.values(rows);
      for (int index = 0; index < all.size(); index++) {
        Object value = all.get(index).get(0);
        String text = value == null ? "NULL" : value instanceof byte[] ? "" : ValueText.of(value);
        int half = text.offsetByCodePoints(0, text.codePointCount(0, text.length()) / 2);
        for (String part : List.of(text.toLowerCase(Locale.ROOT), text.substring(half))) {
          assertThat(tables.candidates(rows, 0, 99, part)).as(part).containsKey((long) index);
        }
      }
      assertThat(tables.candidates(rows, 0, 99, "KELVIN")).containsOnlyKeys(5L, 6L, 7L, 25L);
      assertThat(tables.candidates(rows, 0, 99, "plain")).containsOnlyKeys(0L, 7L, 25L);
      assertThat(tables.candidates(rows, 0, 99, "%")).containsOnlyKeys(1L);
      assertThat(tables.candidates(rows, 0, 99, "A*B?[")).containsOnlyKeys(2L, 7L, 25L);
      assertThat(tables.candidates(rows, 0, 99, "9.9"))
          .containsKey(17L)
          .doesNotContainKeys(11L, 20L);
      assertThat(tables.candidates(rows, 0, 99, "")).hasSameSizeAs(all);
    }
  }

  @Test
  void aValueTooLargeToLoadIsSteppedOver() throws IOException {
    // With this many columns, a value of 2 MB is beyond the statement's limit.
    String columns = "a" + ", a".repeat(900);
    String sql =
        "CREATE TABLE t (a, b); INSERT INTO t VALUES (1, 'x'), (2, hex(zeroblob(1e6))), (3, 'x')";
    try (OpenTables tables = SqliteShell.create(folder, sql)) {
      RowSource rows = tables.run("SELECT b, " + columns + " FROM t", false).rows();
      assertThat(tables.range(rows, 1, 1)).singleElement().asString().startsWith("large|2|");
      assertThat(tables.backwards(rows, 0, 1)).contains(tables.range(rows, 2, 1));
      assertThat(tables.backwards(rows, 0, 2)).isEmpty();
      assertThat(tables.candidates(rows, 0, 9, "x")).containsKeys(0L, 2L);
    }
  }

  @Test
  void onlyASelectThatCanBeRunAgainIsAQuery() throws IOException {
    try (OpenTables tables = SqliteShell.create(folder, TABLES)) {
      for (String sql :
          List.of("PRAGMA table_info(t)", "EXPLAIN SELECT 1", "DELETE FROM odd; SELECT * FROM t")) {
        RowSource rows = tables.run(sql, true).rows();
        assertThat(rows.query(List.of("a"))).isEmpty();
        assertThat(rows.count(tables.activity)).isEqualTo(tables.rows(rows).size() - 1);
      }
    }
  }
}
