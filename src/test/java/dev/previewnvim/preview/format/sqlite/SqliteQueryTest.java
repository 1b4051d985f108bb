package dev.previewnvim.preview.format.sqlite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.sqlite.sql.SqliteDialect;
import dev.previewnvim.preview.result.tables.ColumnSummary;
import dev.previewnvim.preview.result.tables.ColumnSummary.Frequency;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The statements that the keys of a workspace derive, run by SQLite. */
@Tag("tools")
class SqliteQueryTest {
  private static final String PEOPLE =
      """
      CREATE TABLE t (id INTEGER PRIMARY KEY, "first name" TEXT, score REAL, code TEXT);
      INSERT INTO t VALUES (1, 'Bo', 2.5, '1.50'), (2, 'O''Hara', NULL, '007'), (3, 'Al', 2.5, '7'), (4, NULL, 1, 'a b');
      """;

  @TempDir Path folder;

  @Test
  void keysExtendOneStatement() throws IOException {
    try (OpenTables tables = SqliteShell.create(folder, PEOPLE)) {
      Query query =
          tables
              .queryOf("SELECT * FROM t -- all")
              .sorted(1, false)
              .sorted(2, true)
              .filtered(0, "< 4")
              .without(3);
      assertThat(query.sql())
          .isEqualTo(
              """
              SELECT id, "first name", score
              FROM t
              WHERE id < 4
              ORDER BY score DESC, "first name" NULLS LAST;\
              """);
      assertThat(tables.rows(query))
          .containsExactly("id|first name|score", "3|Al|2.5", "1|Bo|2.5", "2|O'Hara|∅");
    }
  }

  @Test
  void aFilterIsAConditionItsEndOrAValue() throws IOException {
    try (OpenTables tables = SqliteShell.create(folder, PEOPLE)) {
      Query all = tables.queryOf("SELECT * FROM t WHERE id = 9 OR code <> \"a string\"");
      Map<String, String> ids =
          Map.of(
              "1.50",
              "1",
              "007",
              "2",
              "7",
              "3",
              "a b",
              "4",
              "'a b'",
              "4",
              "it's",
              "",
              "like '%0%' -- zeros",
              "1 2",
              "\"first name\" IS NULL OR id = 1",
              "1 4",
              "NOT IN ('7', '007')",
              "1 4");
      ids.forEach(
          (typed, expected) ->
              assertThat(
                      tables.values(all.filtered(3, typed).rows()).stream()
                          .map(row -> row.get(0).toString())
                          .collect(Collectors.joining(" ")))
                  .as(typed)
                  .isEqualTo(expected));
      Map<String, String> faults =
          Map.of(
              "\"frist name\" <> 'Bo'", "no such column: frist name",
              "= nope(1)", "no such function: nope",
              "= ?", "has a parameter",
              "> > 1", "syntax error",
              "= 1) OR (1", "has no partner",
              "= 'open", "has no partner",
              "= 1; DELETE FROM t", "a single condition");
      for (Query query :
          List.of(all, tables.queryOf("SELECT id FROM t ORDER BY \"frist name\" LIMIT 3"))) {
        faults.forEach(
            (typed, message) ->
                assertThatThrownBy(() -> query.filtered(0, typed).rows().count(tables.activity))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining(message));
      }
    }
  }

  @Test
  void anyResultCanBeSortedFilteredNarrowedAndSummarised() throws IOException {
    String odd =
        "CREATE TABLE \"a\"\"b\" (\"\", \"x`;--\ny\"); INSERT INTO \"a\"\"b\" VALUES (1, 'c'), (3, 'a'), (2, 'b');"
            + "CREATE TABLE result (with, \"true\"); INSERT INTO result SELECT * FROM \"a\"\"b\";"
            + "CREATE TABLE counts (v_, \"{number}\"); INSERT INTO counts SELECT * FROM result;";
    try (OpenTables tables = SqliteShell.create(folder, odd)) {
      for (String sql :
          List.of(
              "SELECT * FROM \"a\"\"b\"",
              "SELECT * FROM result",
              "SELECT * FROM counts ORDER BY (2)",
              "SELECT [with], `true` FROM main.result",
              "SELECT * FROM result LIMIT 5",
              "SELECT v_ AS a, \"{number}\" AS A FROM counts",
              "SELECT v_ + 0, lower(\"{number}\" /* c */) FROM counts",
              "SELECT max(v_) AS false, \"{number}\" AS \"order\" FROM counts GROUP BY 2",
              "VALUES (1, 'c'), (3, 'a'), (2, 'b')",
              "SELECT 1, 'c' UNION SELECT * FROM result ORDER BY 2",
              "WITH w AS (SELECT * FROM counts) SELECT * FROM w",
              "ATTACH ':memory:' AS m; CREATE TEMP VIEW w AS SELECT * FROM counts; SELECT * FROM w")) {
        Query query = tables.queryOf(sql);
        Query derived = query.sorted(0, true).filtered(1, "<> 'b' OR 0").without(0);
        assertThat(tables.range(derived.rows(), 0, 9)).as(sql).containsExactly("a", "c");
        assertThat(tables.query(derived.sql())).as(sql).endsWith("a", "c").hasSize(3);
        assertThat(tables.range(query.withValue(0, 2L).rows(), 0, 9))
            .as(sql)
            .containsExactly("2|b");
        ColumnSummary letters = derived.summary(0, tables.activity);
        assertThat(List.of(letters.rows(), letters.least(), letters.numbers()))
            .as(sql)
            .containsExactly(2L, "a", 0L);
        assertThatThrownBy(() -> derived.without(0)).isInstanceOf(Refusal.class);
      }
    }
  }

  @Test
  void aSummaryCountsEachKindOfValue() throws IOException {
    try (OpenTables tables =
        SqliteShell.create(folder, PEOPLE + "INSERT INTO t (score) VALUES ('9x')")) {
      Query query = tables.queryOf("SELECT * FROM t");
      assertThat(query.summary(2, tables.activity))
          .isEqualTo(
              new ColumnSummary(
                  5,
                  1,
                  3,
                  1.0,
                  "9x",
                  3,
                  2.0,
                  List.of(new Frequency(2.5, 2), new Frequency(1.0, 1), new Frequency("9x", 1)),
                  ""));
      assertThat(query.filtered(0, "0").summary(2, tables.activity))
          .isEqualTo(new ColumnSummary(0, 0, 0, null, null, 0, null, List.of(), ""));
    }
  }

  @Test
  void aLiteralGivesBackItsValue() throws IOException {
    Random random = new Random(1);
    List<Object> values =
        Lists.newArrayList(
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            Double.MIN_VALUE,
            Double.MAX_VALUE,
            1e22,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            "",
            "'\"\\u0041",
            "a\0b\r\n\\n'\u001b\u0085😀",
            "x\n".repeat(20_000),
            new byte[0],
            new byte[] {0, -1});
    random
        .longs(3000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(values::add);
    random.doubles(3000, -1000, 1000).forEach(values::add);
    String rows =
        values.stream()
            .map(SqliteDialect.INSTANCE::literal)
            .collect(Collectors.joining("), (", "VALUES (", ")"));
    assertThat(rows).doesNotContain("\n", "\r", "\0");
    try (OpenTables tables = SqliteShell.create(folder, PEOPLE)) {
      assertThat(
              tables.values(tables.run(rows, false).rows()).stream()
                  .map(row -> row.get(0))
                  .toArray())
          .isEqualTo(values.toArray());
      for (String sql :
          List.of(
              "SELECT * FROM t",
              "SELECT score / 3, code || char(10, 0), x'00', id FROM t",
              "SELECT id, code, score, 1 FROM t UNION ALL SELECT '5', 7, 'x', 2")) {
        Query query = tables.queryOf(sql);
        List<List<Object>> all = tables.values(query.rows());
        for (List<Object> row : all) {
          Query own = query;
          for (int column = 0; column < row.size(); column++) {
            own = own.withValue(column, row.get(column));
          }
          assertThat(own.rows().count(tables.activity)).as(own.sql()).isOne();
        }
      }
    }
  }

  @Test
  void aForeignKeyLeadsToItsRow() throws IOException {
    String schema =
        """
        CREATE TABLE "Pa rent" (a, b, label, PRIMARY KEY (b, a));
        CREATE TABLE person (id INTEGER PRIMARY KEY, Boss REFERENCES PERSON, x, y, lost REFERENCES gone,
          FOREIGN KEY (X, y) REFERENCES "pa rent");
        CREATE TABLE pet (name, owner TEXT REFERENCES person (ID));
        CREATE VIEW swapped AS SELECT name AS owner, owner AS name FROM pet;
        INSERT INTO "Pa rent" VALUES (1, 'it''s', 'wanted'), ('it''s', 1, 'other');
        INSERT INTO person VALUES (1, NULL, NULL, 1, 1), (2, 1, 'it''s', 1, 1);
        INSERT INTO pet VALUES ('Rex', 2);
        """;
    String parent = "SELECT * FROM \"Pa rent\" WHERE b = 'it''s' AND a = 1;";
    String boss = "SELECT * FROM person WHERE id = 1;";
    String owner = "SELECT * FROM person WHERE ID = '2';";
    Map<String, List<String>> targets =
        Map.of(
            "SELECT * FROM person WHERE id = 2", List.of("", boss, parent, parent, ""),
            "SELECT boss, x, y FROM person WHERE id = 1", List.of("", "", ""),
            "SELECT y AS x, boss + 0, x AS y, BOSS, boss b FROM Person WHERE id = 2",
                List.of(parent, "", parent, boss, boss),
            "SELECT x FROM person WHERE id = 2", List.of(""),
            "SELECT p.boss, pet.* FROM pet JOIN person p ON p.id = owner", List.of(boss, "", owner),
            "SELECT a.x, b.y, a.boss FROM person a, person b WHERE a.id = 2", List.of("", "", boss),
            "SELECT s.owner FROM swapped s, pet", List.of(""),
            "CREATE TEMP TABLE person (id); SELECT owner FROM pet", List.of(""));
    try (OpenTables tables = SqliteShell.create(folder, schema)) {
      targets.forEach(
          (sql, expected) -> {
            Query query = tables.queryOf(sql);
            List<Object> row = tables.values(query.rows()).get(0);
            assertThat(
                    IntStream.range(0, row.size())
                        .mapToObj(column -> query.follow(column, row::get, tables.activity))
                        .map(target -> target.map(Query.Reference::sql).orElse("")))
                .as(sql)
                .containsExactlyElementsOf(expected);
          });
      Query query = tables.queryOf("SELECT * FROM person").sorted(0, true).without(0);
      List<Object> row = tables.values(query.rows()).get(0);
      assertThat(tables.rows(query.follow(1, row::get, tables.activity).orElseThrow().rows()))
          .containsExactly("a|b|label", "1|it's|wanted");
      assertThatThrownBy(() -> query.without(2).follow(1, row::get, tables.activity))
          .hasMessageContaining("is hidden");
    }
  }
}
