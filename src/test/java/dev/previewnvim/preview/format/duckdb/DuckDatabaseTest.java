package dev.previewnvim.preview.format.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.ColumnSummary;
import dev.previewnvim.preview.result.tables.ConsentNeeded;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.Patience;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("tools")
class DuckDatabaseTest {
  private static final int ROWS = 130_000;

  @TempDir static Path shared;
  @TempDir Path folder;
  @TempDir Path cache;
  private DuckTables tables;

  @BeforeAll
  static void writeFile() {
    TestTools.run(
        shared,
        "duckdb",
        "-c",
        "COPY (SELECT i AS id, nullif(i % 7, 3) AS age, 'w' || i AS word FROM range("
            + ROWS
            + ") r(i)) TO 't.parquet' (ROW_GROUP_SIZE 10000)");
  }

  @BeforeEach
  void open() throws IOException {
    tables =
        new DuckTables(Files.copy(shared.resolve("t.parquet"), folder.resolve("t.parquet")), cache);
    Files.writeString(
        cache.resolve(".duckdbrc"), ".mode box\n.print hello\nSET default_order = 'desc';\n");
    tables.env.put("HOME", cache.toString());
    tables.build();
  }

  @AfterEach
  void leavesNoScratchFile() throws IOException {
    tables.close();
    assertThat(Disk.list(cache.resolve("scratch"))).isEmpty();
  }

  private List<Long> search(RowSource rows, String text) {
    List<Long> found = new ArrayList<>();
    rows.search(1, Long.MAX_VALUE, text, (index, row) -> !found.add(index), tables.activity);
    return found;
  }

  @Test
  void valuesArriveExactlyAndMatchTheirOwnRow() {
    Query query =
        tables.queryOf(
            """
            SELECT NULL AS a, 'NULL' AS a, '' AS "select", concat(E'\\'\\t\\n"\\\\😀', chr(0), chr(27), chr(13)), $$;
            .print x$$, 9223372036854775807, 2::HUGEINT << 100, 1.50, 0.12345678901234567890, 0.1::FLOAT,
              1234.5677::FLOAT, 0.1::DOUBLE + 0.2, 'nan'::DOUBLE, '-inf'::DOUBLE, 1e-7, '\\x00\\x5Ca'::BLOB, true,
              DATE '2024-02-29', INTERVAL 3 DAY, ['a,b', NULL], {k: 1}, union_value(n := 1)""");
    assertThat(tables.columns).startsWith("a", "a", "select");
    List<Object> row = tables.rows.get(0);
    String huge = "2535301200456458802993406410752";
    assertThat(row)
        .containsExactly(
            null,
            "NULL",
            "",
            "'\t\n\"\\😀\0\u001b\r",
            ";\n.print x",
            Long.MAX_VALUE,
            new FormattedValue(huge, huge),
            new FormattedValue("1.50", 1.5),
            new FormattedValue("0.12345678901234567890", "0.12345678901234567890"),
            0.1,
            1234.5677,
            0.1 + 0.2,
            Double.NaN,
            Double.NEGATIVE_INFINITY,
            1e-7,
            new byte[] {0, '\\', 'a'},
            new FormattedValue("true", 1L),
            "2024-02-29",
            "3 days",
            "['a,b', NULL]",
            "{'k': 1}",
            "1");
    for (int column = 0; column < row.size(); column++) {
      query = query.withValue(column, row.get(column));
    }
    assertThat(query.rows().count(tables.activity)).isOne();
    assertThat(tables.lines("FROM t WHERE false")).containsExactly("id|age|word");
  }

  @Test
  void theRangesOfASortWithTiesFitTogether() {
    RowSource table = tables.database.rowsOf("t");
    assertThat(tables.range(table, ROWS - 1, 600))
        .containsExactly(List.of(ROWS - 1L, 2L, "w129999"));
    assertThat(search(table, "W120000")).containsExactly(120_000L);
    Query query = table.query(tables.columns).orElseThrow();
    RowSource sorted = query.filtered(0, "< 3000").sorted(1, true).rows();
    List<List<Object>> all = tables.range(sorted, 0, Long.MAX_VALUE);
    assertThat(all).hasSize(3000).startsWith(List.of(6L, 6L, "w6"), List.of(13L, 6L, "w13"));
    assertThat(tables.range(sorted, 900, 200)).isEqualTo(all.subList(900, 1100));
    assertThat(sorted.readBackwards(1, 2, tables, tables.activity)).isTrue();
    assertThat(tables.rows).containsExactly(all.get(2998), all.get(2997));
    assertThat(search(sorted, "w2999"))
        .containsExactly((long) all.indexOf(Arrays.asList(2999L, null, "w2999")));
    ColumnSummary summary = query.summary(1, tables.activity);
    assertThat(List.of(summary.rows(), summary.nulls(), summary.distinct(), summary.greatest()))
        .containsExactly(130_000L, 18_571L, 6L, 6L);
  }

  @Test
  void aResultInNoFixedOrderShowsEachRowOnce() {
    tables.wanted = 400;
    RowSource rows =
        tables
            .run("SELECT id // 2 AS half FROM t WHERE id < 52000 ORDER BY random()", false)
            .rows();
    List<List<Object>> all = new ArrayList<>(tables.rows);
    tables.wanted = Integer.MAX_VALUE;
    all.addAll(tables.range(rows, 400, 49_000));
    all.addAll(tables.range(rows, 49_400, 1_000));
    all.addAll(tables.range(rows, 50_400, 20_000));
    long[] halves = all.stream().mapToLong(row -> (Long) row.get(0)).sorted().toArray();
    assertThat(Arrays.equals(halves, LongStream.range(0, 52_000).map(id -> id / 2).toArray()))
        .isTrue();
    assertThat(rows.count(tables.activity)).isEqualTo(52_000);
    assertThat(search(rows, "25999"))
        .containsExactly((long) all.subList(1, all.size()).indexOf(List.of(25_999L)) + 1);
  }

  @Test
  void duckDbsOwnStatementsGiveRows() throws IOException {
    Query summary = tables.queryOf("CREATE TEMP VIEW few AS FROM t LIMIT 3; SUMMARIZE few");
    assertThat(tables.lines(summary.sorted(0, false).rows()).get(1)).startsWith("age|BIGINT|0|2|");
    Path other = Files.writeString(folder.resolve("other.csv"), "id,kind\n1,a\n2,b\n");
    RowSource pivot =
        tables
            .run(
                "PIVOT (FROM t JOIN 'other.csv' USING (id) SELECT kind, age) ON kind USING sum(age)",
                false)
            .rows();
    Files.writeString(other, "id,kind\n5,c\n");
    assertThat(tables.lines(pivot)).containsExactly("c", "5");
    assertThat(tables.lines("EXPLAIN FROM t")).anyMatch(line -> line.contains("PARQUET"));
    assertThat(
            tables.lines(
                "PREPARE p AS SELECT $1 AS a, NULL AS b, E'x,\\n''' AS c, [1, 2] AS d; EXECUTE p(-1.50)"))
        .containsExactly("a|b|c|d", "-1.50|∅|x,\n'|[1, 2]");
  }

  @Test
  void anErrorIsOneLineOnItsToken() {
    Map.of(
            "SELECT 'é😀'; /* é */ SELECT 'é😀', nosuch FROM t",
            "nosuch",
            "SELECT 'é😀', 1 frm tt",
            "tt",
            "FROM t WHERE word::INT = 1",
            "::",
            "SELECT 1 +",
            "+",
            "SELEC 1",
            "SELEC")
        .forEach(
            (sql, token) -> {
              SqlError error = catchThrowableOfType(SqlError.class, () -> tables.run(sql, false));
              assertThat(error.place().start()).as(sql).isEqualTo(sql.indexOf(token));
              assertThat(error.getMessage()).doesNotContain("\n", "exception_type");
            });
  }

  @Test
  void aWriteNeedsConsentRunsOnceAndSparesTheViewedFile() throws IOException {
    String sql =
        "ATTACH 'a.db'; CREATE TABLE a.n (i INT); INSERT INTO a.n VALUES (1), (2); FROM a.n";
    assertThatThrownBy(() -> tables.run(sql, false)).isInstanceOf(ConsentNeeded.class);
    assertThat(Disk.list(folder)).hasSize(1);
    Answer answer = tables.run(sql, true);
    assertThat(answer.summary()).isEqualTo("2 rows changed");
    Files.delete(folder.resolve("a.db"));
    tables.build();
    assertThat(tables.lines(answer.rows())).containsExactly("i", "1", "2");
    for (String target :
        List.of(
            "'t.parquet'", "t.parquet", "$$./t.parquet$$", "'.' (PARTITION_BY age, OVERWRITE)")) {
      assertThatThrownBy(() -> tables.run("COPY t TO " + target, true))
          .hasMessageContaining("is being viewed");
    }
    assertThat(Disk.list(folder)).hasSize(1);
  }

  @Test
  void aStopEndsTheProgramAndSaysThatWrittenFilesStay() {
    CompletableFuture<Answer> run =
        CompletableFuture.supplyAsync(
            () ->
                tables.run(
                    "COPY (SELECT 1) TO 'a.csv'; SELECT sum(hash(i)) FROM range(1000000000000) r(i)",
                    true));
    Patience.soon().until(() -> Files.exists(folder.resolve("a.csv")));
    tables.activity.stop();
    assertThatThrownBy(run::join)
        .cause()
        .isInstanceOf(CancellationException.class)
        .hasMessageContaining("has written stay");
  }

  @Test
  @Tag("posix")
  void anOddNameMeansExactlyThatFile() throws IOException {
    Path odd = Files.createDirectories(folder.resolve("age=9 [x]"));
    Files.copy(shared.resolve("t.parquet"), odd.resolve("it's\n1 b.parquet"));
    Path file = Files.copy(shared.resolve("t.parquet"), odd.resolve("it's\n[1] *.parquet"));
    Files.writeString(odd.resolve("it's\n[1] c.parquet"), "no Parquet");
    try (DuckTables other = new DuckTables(file, odd).build()) {
      assertThat(other.lines("SELECT count(*) AS n, max(age) AS a FROM it_s_1_"))
          .containsExactly("n|a", ROWS + "|6");
    }
  }

  @Test
  @Tag("posix")
  void aMissingOrOldProgramIsNamedAndTheEngineCanChange() throws IOException {
    tables.env.put("PATH", folder.toString());
    assertThatThrownBy(tables::build)
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("duckdb was not found");
    TestTools.executable(
        Files.writeString(folder.resolve("duckdb"), "#!/bin/sh\necho v1.1.3 19864453f7\n"));
    assertThatThrownBy(tables::build).hasMessageStartingWith("duckdb v1.1.3 is too old");
    assertThat(tables.build("sqlite", Sources.onDisk()).database)
        .isNotInstanceOf(DuckDatabase.class);
  }
}
