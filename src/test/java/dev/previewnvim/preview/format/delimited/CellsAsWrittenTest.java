package dev.previewnvim.preview.format.delimited;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.sqlite.OpenTables;
import dev.previewnvim.preview.result.tables.SqlError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A query shows a cell as the file has it, or says that it does not. */
class CellsAsWrittenTest {
  private static final String PRICES =
      """
      item,share,price,version
      a,5%,"$1,200.00",1.10
      b,12%,$3.50,1.9
      c,NA,$4.00,1.1
      """;

  @TempDir Path folder;

  private OpenTables open(String text) throws IOException {
    return new OpenTables(new DelimitedText(), Files.writeString(folder.resolve("t.csv"), text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          SELECT * FROM t ORDER BY item LIMIT 1 # a|5%|$1,200.00|1.10 # ''
          SELECT price, share FROM t ORDER BY price DESC # $1,200.00|5% $4.00|NA $3.50|12% # ''
          SELECT version FROM main."T" AS x ORDER BY 1, x.item # 1.10 1.1 1.9 # ''
          SELECT 1; SELECT x.version FROM t x WHERE item = 'c' # 1.1 # ''
          SELECT item IS DISTINCT FROM 'a', share FROM t LIMIT 1 # 0|5% # ''
          SELECT version, row_number() OVER w FROM t WINDOW w AS (ORDER BY item) # 1.10|1 1.9|2 1.1|3 # ''
          SELECT share, count(*) FROM t WHERE 0 # ∅|0 # ''
          SELECT share, j.value FROM json_each('[7]') j LEFT JOIN t ON item = 'b' # 12%|7 # ''
          SELECT share FROM json_each('[7]') LEFT JOIN t ON 0 # ∅ # ''
          SELECT share, (SELECT item FROM t) FROM t LIMIT 1 # 5%|a # ''
          SELECT price version, t.*, 1 FROM t LIMIT 1 # $1,200.00|a|5%|$1,200.00|1.10|1 # SQL reads $1,200.00 in price as 1200.0; SQL reads 1.10 in version as 1.1
          SELECT price FROM t WHERE price > (SELECT avg(price) FROM t) # $1,200.00 # SQL reads $1,200.00 in price as 1200.0
          SELECT sum(share) FROM t # 17 # SQL reads 5% in share as 5
          SELECT count(*) FROM t WHERE share = '5%' # 0 # SQL reads 5% in share as 5
          SELECT version FROM t WHERE version = '1.10' # 1.10 1.1 # SQL reads 1.10 in version as 1.1
          SELECT DISTINCT version FROM t # 1.1 1.9 # as numbers, not as written: version (1.10 is 1.1)
          SELECT share FROM t UNION ALL SELECT 1 LIMIT 1 # 5 # as numbers, not as written: share (5% is 5)
          SELECT s FROM (SELECT share s FROM t) LIMIT 1 # 5 # as numbers, not as written: share (5% is 5)
          SELECT (share) FROM t LIMIT 1 # 5 # as numbers, not as written: share (5% is 5)
          SELECT y.share FROM t, t y LIMIT 1 # 5 # as numbers, not as written: share (5% is 5)
          WITH t(share) AS (SELECT share + 1 FROM main.t) SELECT share FROM t LIMIT 1 # 6 # as numbers, not as written: share (5% is 5)
          CREATE TEMP VIEW v AS SELECT share s FROM t; SELECT s FROM v LIMIT 1 # 5 # as numbers, not as written: share (5% is 5)
          SELECT t.*, 1 n, j.* FROM t, (SELECT 2) j LIMIT 0 # '' # as numbers, not as written: share (5% is 5), price ($1,200.00 is 1200.0), version (1.10 is 1.1)
          SELECT DISTINCT item FROM t # a b c # ''
          """)
  void aQueryKeepsTheTextOrSaysWhatItReads(String sql, String rows, String remark)
      throws IOException {
    try (OpenTables tables = open(PRICES)) {
      List<String> lines = tables.query(sql);
      assertThat(String.join(" ", lines.subList(1, lines.size()))).isEqualTo(rows);
      assertThat(tables.remarkOn(sql)).isEqualTo(remark);
      assertThat(tables.rows(tables.run(sql, false).rows())).isEqualTo(lines);
    }
  }

  @Test
  void everyRowOfALongTableKeepsItsOwnText() throws IOException {
    try (OpenTables tables = open("rowid,v\n" + "9,1E5\n8,100000\n7,1.0e5\n".repeat(700))) {
      assertThat(tables.query("SELECT v FROM t WHERE v > 0 LIMIT 1")).containsExactly("v", "1E5");
      assertThat(tables.query("SELECT * FROM t ORDER BY v")).isEqualTo(tables.firstTable());
    }
  }

  @Test
  void anErrorIsPlacedInTheUsersOwnText() throws IOException {
    String sql = "SELECT share, json(item) FROM t";
    try (OpenTables tables = open(PRICES)) {
      assertThatThrownBy(() -> tables.query(sql))
          .isInstanceOfSatisfying(
              SqlError.class, error -> assertThat(error.place().whole()).isEqualTo(sql));
    }
  }

  @Test
  void aNumberThatSqlRoundsIsNamed() throws IOException {
    try (OpenTables tables = open("id\n12345678901234567890\n12345678901234567891\n")) {
      assertThat(tables.remarkOn("SELECT * FROM t WHERE id = 12345678901234567891"))
          .isEqualTo("SQL rounds 12345678901234567891 unless it is in quotes");
      String quoted = "SELECT * FROM t WHERE id = '12345678901234567891'";
      assertThat(tables.query(quoted)).containsExactly("id", "12345678901234567891");
      assertThat(tables.remarkOn(quoted)).isEmpty();
    }
  }

  @Test
  void textAmongNumbersIsNamedWithEachQueryOfItsColumn() throws IOException {
    try (OpenTables tables = open("k,v\na,<5\nb,10\nc,20\n")) {
      assertThat(List.of("SELECT k FROM t WHERE v > 15", "SELECT avg(v) FROM t", "SELECT * FROM t"))
          .allSatisfy(sql -> assertThat(tables.remarkOn(sql)).isEqualTo("v holds text in 1 row"));
      assertThat(tables.remarkOn("SELECT v FROM t; SELECT k FROM t")).isEmpty();
    }
  }
}
