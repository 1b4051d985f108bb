package dev.previewnvim.preview.format.duckdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("tools")
class DuckCsvTest {
  @TempDir Path folder;
  @TempDir Path cache;

  private DuckTables open(byte[] content) throws IOException {
    return new DuckTables(Files.write(folder.resolve("t.csv"), content), cache).build();
  }

  @Test
  void aFileAsPeopleSaveItGivesTheRowsOfACleanOne() throws IOException {
    String clean = "name,n\n\"é\nb\",1\nc,\n";
    for (byte[] content :
        List.of(
            ("\uFEFF" + clean.replace("\n", "\r\n")).getBytes(UTF_8),
            clean.getBytes(ISO_8859_1),
            ("sep=;\n" + clean.replace(',', ';')).getBytes(UTF_16),
            "Title\n\nname,n\n\"é\nb\",1\n,\nc".getBytes(UTF_8))) {
      try (DuckTables tables = open(content)) {
        assertThat(tables.lines("FROM t")).containsExactly("name|n", "é\nb|1", "c|∅");
      }
    }
    assertThat(Disk.list(cache.resolve("scratch"))).isEmpty();
  }

  @Test
  void theTypesComeFromEveryRowOfAFileThatIsReadInPlace() throws IOException {
    String text =
        "n,code,big,gap,day\n"
            + "1,1,1,1,2024-01-02\n".repeat(25_000)
            + "1.5,007,12345678901234567890123,NA,\n";
    try (DuckTables tables = open(text.getBytes(UTF_8))) {
      assertThat(tables.database.schema(tables.activity).get(0).fields())
          .extracting(SchemaEntry.Field::type)
          .containsExactly("DOUBLE", "VARCHAR", "HUGEINT", "BIGINT", "DATE");
      assertThat(tables.lines("FROM t WHERE n > 1"))
          .endsWith("1.5|007|12345678901234567890123|∅|∅");
      assertThat(Disk.filesBelow(cache)).isEmpty();
    }
  }

  @Test
  void aRowSourceFollowsTheBufferAndTheChosenHeader() throws IOException {
    try (DuckTables tables = open("a,b\nc,d\n1,2,3\n".getBytes(UTF_8))) {
      RowSource rows = tables.database.rowsOf("t");
      Consumer<Activity> undo = tables.database.chooseHeader("t", -1, tables.activity);
      assertThat(tables.lines(rows))
          .containsExactly("column1|column2|column3", "a|b|∅", "c|d|∅", "1|2|3");
      var unused = tables.database.chooseHeader("t", 1, tables.activity);
      tables.build(
          "duckdb",
          new Sources(Map.of(folder.resolve("t.csv").toRealPath(), "a,b\n\nx,x\n4,\"5\n")));
      assertThat(tables.lines(rows)).containsExactly("x|x_2", "4|5");
      assertThat(tables.remark).contains("a quote in line 4 is never closed");
      undo.accept(tables.activity);
      assertThat(tables.lines(rows)).startsWith("a|b");
    }
  }

  @Test
  void aColumnOfNumbersThatIsTextIsNamedAndTakesANumberAsAFilter() throws IOException {
    try (DuckTables tables = open("name,dial\n1984,1\nb,1-684\nc,20\n".getBytes(UTF_8))) {
      Query query = tables.queryOf("FROM t");
      assertThat(tables.lines(query.filtered(1, "1").rows()))
          .containsExactly("name|dial", "1984|1");
      assertThat(tables.remark).startsWith("dial: sorted as text");
    }
  }
}
