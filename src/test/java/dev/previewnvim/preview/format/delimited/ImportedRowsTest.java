package dev.previewnvim.preview.format.delimited;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.sqlite.OpenTables;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.ColumnSummary;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.result.tables.ValueText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the keys of a workspace do with an imported table. */
class ImportedRowsTest {
  private static final String PRICES =
      """
      item,share,price,n,big
      a,5%,"$1,200.00",1.0,12345678901234567891
      b,12%,$3.50,2.50,12345678901234567890

      c,NA,$4.00,x,-2
      """;

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), text);
  }

  @Test
  void aTableAndItsColumnsAreReadWithoutACopy() throws IOException {
    try (OpenTables tables = new OpenTables(new DelimitedText(), write(PRICES))) {
      RowSource narrow = tables.queryOf("SELECT * FROM t").without(4).without(0).rows();
      assertThat(tables.range(narrow, 1, 9)).containsExactly("12%|$3.50|2.50", "NA|$4.00|x");
      assertThat(tables.remark()).isEqualTo("n holds text in 1 row");
      RowSource two = tables.run("SELECT price, ITEM, price FROM t LIMIT 2", false).rows();
      assertThat(tables.rows(two)).startsWith("price|item|price");
      assertThat(tables.candidates(two, 1, 9, "$")).isEqualTo(Map.of(1L, "$3.50|b|$3.50"));
      assertThat(List.of(narrow.count(tables.activity), two.count(tables.activity)))
          .containsExactly(3L, 2L);
      assertThat(tables.progress).isEmpty();
      for (String sql :
          List.of(
              "SELECT item, FROM t", "SELECT nope FROM t", "SELECT * FROM \"tt", "SELECT FROM")) {
        assertThatThrownBy(() -> tables.query(sql)).as(sql).isInstanceOf(SqlError.class);
      }
    }
  }

  @Test
  void derivedResultsKeepTheCellsAsWritten() throws IOException {
    try (OpenTables tables = new OpenTables(new DelimitedText(), write(PRICES))) {
      Query all = tables.queryOf("SELECT * FROM t");
      RowSource sorted = all.without(4).without(3).sorted(2, false).rows();
      assertThat(tables.range(sorted, 1, 2)).containsExactly("c|NA|$4.00", "a|5%|$1,200.00");
      assertThat(tables.remark()).isEmpty();
      assertThat(tables.candidates(sorted, 0, 9, "$1,2")).isEqualTo(Map.of(2L, "a|5%|$1,200.00"));
      assertThat(tables.candidates(sorted, 0, 9, "na")).containsOnlyKeys(1L);
      assertThat(tables.backwards(all.filtered(2, "< 100").without(4).rows(), 1, 9))
          .contains(List.of("b|12%|$3.50|2.50"));
      for (List<Object> row : tables.values(all.rows())) {
        for (int column = 0; column < row.size(); column++) {
          Query same = all.withValue(column, row.get(column));
          assertThat(tables.values(same.rows())).as(same.sql()).hasSize(1);
        }
      }
      ColumnSummary share = all.summary(1, tables.activity);
      assertThat(share.mean()).isEqualTo(8.5);
      assertThat(share.remark()).isEqualTo("as numbers, not as written: share (5% is 5)");
      ColumnSummary big = all.summary(4, tables.activity);
      assertThat(big.numbers()).isEqualTo(3);
      assertThat(ValueText.of(big.greatest())).isEqualTo("12345678901234567891");
      assertThatThrownBy(() -> tables.rows(all.filtered(0, "\"itme\" <> 'a'")))
          .hasMessage("no such column: itme");
    }
  }

  @Test
  void aChosenHeaderOutlastsChangesAndCanBeUndone() throws IOException {
    String text = "made by,me\n\nnote,none\nname,size\na,1\n";
    try (OpenTables tables = new OpenTables(new DelimitedText(), write(text))) {
      Database database = tables.database();
      List<String> guessed = tables.query("SELECT * FROM t WHERE 1");
      String version = database.version();
      Consumer<Activity> undo = database.chooseHeader("T", 1, tables.activity);
      assertThat(database.version()).isNotEqualTo(version);
      assertThat(tables.query("SELECT *, typeof(size) AS type FROM t"))
          .containsExactly("name|size|type", "a|1|integer");
      assertThat(tables.schema().get(0).details())
          .isEqualTo("above the header: made by me\nnote none");

      write("\n" + text + "b,2\n");
      tables.build();
      assertThat(tables.firstTable()).containsExactly("name|size", "a|1", "b|2");
      Consumer<Activity> back = database.chooseHeader("t", -1, tables.activity);
      assertThat(tables.firstTable()).startsWith("column1|column2", "made by|me").hasSize(6);
      back.accept(tables.activity);
      assertThatThrownBy(() -> database.chooseHeader("t", 2, tables.activity))
          .hasMessage("t has only 2 rows");
      assertThat(tables.firstTable()).startsWith("name|size");

      write("only,row\n");
      tables.build();
      assertThat(tables.firstTable()).containsExactly("only|row");
      write(text);
      tables.build();
      undo.accept(tables.activity);
      assertThat(tables.query("SELECT * FROM t WHERE 1")).isEqualTo(guessed);

      write("n\n" + "1\n".repeat(100));
      tables.build();
      var unused = database.chooseHeader("t", 99, tables.activity);
      assertThat(tables.schema().get(0).details()).endsWith("1\nand 70 more rows");
      assertThat(tables.firstTable()).containsExactly("1");
    }
  }
}
