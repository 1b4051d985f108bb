package dev.previewnvim.preview.display.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Ticker;
import dev.previewnvim.preview.display.workspace.export.ResultExport;
import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.delimited.DelimitedText;
import dev.previewnvim.preview.format.excel.HugeWorkbooks;
import dev.previewnvim.preview.format.excel.Workbook;
import dev.previewnvim.preview.format.parquet.OnePageFile;
import dev.previewnvim.preview.format.parquet.ParquetFile;
import dev.previewnvim.preview.format.sqlite.Engine;
import dev.previewnvim.preview.format.sqlite.OpenTables;
import dev.previewnvim.preview.format.sqlite.SqliteFile;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.support.SmallHeap;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * No query or file ends the host. All cases run in one child JVM with a heap of 256 MB, which exits
 * when it runs out of memory, as the host does.
 */
public class HugeInputsTest {
  private static final String COUNTING =
      "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 999)  ";
  private static final String UNPACKS = "would unpack to more than the limit of 12";

  @TempDir Path folder;

  @Test
  void eachIsRefusedAndTheSameProcessStillServes() throws Exception {
    SmallHeap.run(getClass(), folder, "-Xmx256m", "-Xms24m", "-XX:+ExitOnOutOfMemoryError");
  }

  public static void main(String[] arguments) throws Exception {
    HugeInputsTest test = new HugeInputsTest();
    test.folder = Path.of(arguments[0]);
    OpenTables database =
        test.database(
            "a.db",
            "CREATE TABLE t (b, s); INSERT INTO t VALUES (zeroblob(70000000), 'x'), (1, printf('%.*c', 17000000, 'y'))");
    test.queries(database);
    test.storedValues(database);
    test.workbooks();
    test.parquetFiles();
    test.delimitedTexts();
    assertThat(database.query("SELECT 6 * 7")).last().isEqualTo("42");
    try (MemoryLease everything = new MemoryLease("a lease was left open, so this")) {
      everything.reserve(MemoryLease.TOTAL);
    }
  }

  private OpenTables database(String name, String sql) throws IOException, SQLException {
    Engine.load(TestTools.PROJECT.resolve("target/cache"));
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve(name));
        Statement statement = connection.createStatement()) {
      statement.executeUpdate("PRAGMA synchronous = OFF; " + sql);
    }
    return new OpenTables(new SqliteFile(), folder.resolve(name));
  }

  private static List<String> shown(OpenTables tables, RowSource rows) {
    Fetch fetch = Fetch.readingAhead(200, Ticker.systemTicker());
    rows.read(fetch, tables.activity);
    return fetch.startingAt(0).rows().stream().flatMap(List::stream).map(Cell::shown).toList();
  }

  private static RowSource rowsOf(OpenTables tables, String sql) {
    return (sink, activity) -> tables.database().run(Excerpt.of(sql), false, sink, activity);
  }

  private static void refused(OpenTables tables, String sql, String message) {
    assertThatThrownBy(() -> shown(tables, rowsOf(tables, sql)))
        .as(sql)
        .isInstanceOfAny(SqlError.class, Refusal.class)
        .hasMessageContaining(message);
  }

  private static String columns(int count, String expression) {
    return "SELECT " + String.join(",", Collections.nCopies(count, expression));
  }

  private void queries(OpenTables tables) {
    String tooLong = "a value or a row is larger than the limit of ";
    refused(tables, "select zeroblob(600000000), zeroblob(600000000)", tooLong + "63 MB");
    refused(tables, columns(1000, "randomblob(15000000)"), tooLong + "130 kB");
    refused(
        tables, COUNTING + columns(20, "group_concat(zeroblob(99999) || i)") + " FROM n", tooLong);
    RowSource wide = rowsOf(tables, columns(4, "zeroblob(15000000)"));
    assertThat(shown(tables, wide)).hasSize(4).containsOnly("<blob, 15,000,000 bytes>");
    assertThatThrownBy(() -> export(tables, wide))
        .hasMessage("a row is larger than the limit of 32 MB");
    if (Platform.CURRENT == Platform.LINUX) {
      String tooMuch = "the memory that this SQL needs is larger than the limit of 25";
      refused(
          tables,
          "PRAGMA temp_store = MEMORY; " + COUNTING + "SELECT zeroblob(999999) FROM n ORDER BY -i",
          tooMuch);
      refused(tables, COUNTING + "SELECT zeroblob(9000000 + i) FROM n ORDER BY -i", tooMuch);
    }
  }

  private void export(OpenTables tables, RowSource rows) {
    ResultExport.write(
        rows, folder.resolve("out.csv"), folder.resolve("a.db"), true, true, tables.activity);
  }

  private void storedValues(OpenTables tables) throws IOException, SQLException {
    List<String> cells = List.of("<blob, 70,000,000 bytes>", "x", "1", "y".repeat(60) + "…");
    assertThat(shown(tables, tables.database().rowsOf("t"))).isEqualTo(cells);
    assertThat(shown(tables, rowsOf(tables, "SELECT * FROM t WHERE rowid > 0"))).isEqualTo(cells);
    RowSource text = rowsOf(tables, "SELECT s FROM t WHERE b = 1 AND rowid = 2");
    Pager pager = new Pager(text, OptionalLong.empty(), Ticker.systemTicker());
    Object value = pager.valueAt(pager.reach(0, tables.activity), 0, tables.activity);
    assertThat(Cell.of(value, 1 << 20).head()).hasSize(1 << 20);
    assertThatThrownBy(() -> export(tables, text))
        .hasMessage("a value is larger than the limit of 16 MB");
    assertThat(folder.resolve("out.csv")).doesNotExist();
    OpenTables utf16 =
        database(
            "b.db",
            "PRAGMA encoding = 'UTF-16'; CREATE TABLE t (v); INSERT INTO t VALUES (x'010203'), (x''), ('é'), (zeroblob(17000000))");
    assertThat(shown(utf16, utf16.database().rowsOf("t")))
        .containsExactly("<blob, 3 bytes>", "<blob, 0 bytes>", "é", "<blob, 17,000,000 bytes>");
  }

  private static void refused(Converter converter, Path file, String message) {
    assertThatThrownBy(() -> new OpenTables(converter, file).firstTable())
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  private void refusedWorkbook(
      String message, String part, int megabytes, long declared, String... xml) throws IOException {
    refused(
        new Workbook(),
        HugeWorkbooks.write(
            folder.resolve("a.xlsx"), "xl/" + part + ".xml", megabytes, declared, xml),
        message);
  }

  private void workbooks() throws IOException {
    // This ZIP64 archive of 162 bytes claims 700 million entries.
    String count = "0000002a00000000";
    String claims =
        "504b0304"
            + "00".repeat(60)
            + "504b06062c000000000000002d002d00"
            + "00".repeat(8)
            + count
            + count
            + "2e000000000000001200000000000000"
            + "504b060700000000400000000000000001000000"
            + "504b050600000000ffffffffffffffffffffffff0000";
    Path archive = Files.write(folder.resolve("claims.xlsx"), HexFormat.of().parseHex(claims));
    refused(new Workbook(), archive, "is damaged");
    String cell = "a cell or a tag of the workbook is larger than the limit of 4 MB";
    String sheet = "<worksheet><sheetData><row>";
    refusedWorkbook(cell, "strings", 700, 700 << 20, "<sst><si><t>", "x", "</t></si></sst>");
    refusedWorkbook(
        cell, "strings", 700, 99, "<sst><si>", "<t>" + "x".repeat(999) + "</t>", "</si></sst>");
    refusedWorkbook(cell, "s1", 700, 99, sheet + "<c t='", "x", "'/>");
    refusedWorkbook(UNPACKS, "strings", 700, 99, "<sst>", "<si/>", "</sst>");
    refusedWorkbook(UNPACKS, "styles", 700, 99, "<styleSheet><cellXfs>", "<xf/>", "");
    refusedWorkbook("limit of 4 GB", "strings", 0, 5L << 30, "<sst>", " ", "</sst>");
    refusedWorkbook("limit of 16,384 columns", "s1", 0, 99, sheet + "<c r='ZZZZZZ1'/>", " ", "");
    refusedWorkbook("limit of 16,384 columns", "s1", 700, 99, sheet, "<c/>", "");
    refusedWorkbook("nested deeper", "s1", 700, 99, sheet, "<a>", "");
    refusedWorkbook(
        "a row is larger",
        "s1",
        700,
        99,
        sheet + "<c><f t='shared' si='0' ref='A1'>" + "1".repeat(99_999) + "</f></c>",
        "<c><f t='shared' si='0'/></c>",
        "");
    Path ordinary =
        HugeWorkbooks.write(
            folder.resolve("a.xlsx"),
            "xl/strings.xml",
            9,
            9 << 20,
            "<sst>",
            "<si><t>a shared string</t></si>",
            "</sst>");
    assertThat(new OpenTables(new Workbook(), ordinary).firstTable())
        .containsExactly("v", "a shared string");
  }

  private void refused(OnePageFile file, String message) throws IOException {
    refused(new ParquetFile(), file.write(folder.resolve("a.parquet")), message);
  }

  private void parquetFiles() throws IOException {
    for (CompressionCodec codec : EnumSet.complementOf(EnumSet.of(CompressionCodec.UNCOMPRESSED))) {
      OnePageFile page = new OnePageFile(Encoding.PLAIN, 1, "00000000");
      page.codec = codec;
      page.header.uncompressed_page_size = 500 << 20;
      refused(page, UNPACKS);
    }
    refused(new OnePageFile(Encoding.PLAIN, 1, "00000000").asDictionary(1 << 30), UNPACKS);
    refused(new OnePageFile(Encoding.DELTA_BINARY_PACKED, 1, "8001 04 ffffffff03 00"), UNPACKS);
    OnePageFile longRun = new OnePageFile(Encoding.PLAIN, 1, "04000000 ffffff7f 00000000");
    longRun.column.setRepetition_type(FieldRepetitionType.OPTIONAL);
    refused(longRun, UNPACKS);
    OnePageFile longPrefix =
        new OnePageFile(Encoding.DELTA_BYTE_ARRAY, 1, "8001 04 01 8080808004 8001 04 01 00");
    longPrefix.column.setType(Type.BYTE_ARRAY);
    refused(longPrefix, "limit of 16 MB");
    // One row repeats a boolean a billion times.
    OnePageFile longList =
        new OnePageFile(
            Encoding.RLE,
            1 << 30,
            "08000000 0200 feffffff07 01 " + "06000000 feffffff07 01".repeat(2));
    longList.column.setType(Type.BOOLEAN).setRepetition_type(FieldRepetitionType.REPEATED);
    refused(longList, UNPACKS);
    OnePageFile decimal = new OnePageFile(Encoding.PLAIN, 1, "01000000");
    decimal.column.setConverted_type(ConvertedType.DECIMAL).setScale(1 << 30);
    refused(decimal, "limit of 1,000 places");
    Path file = folder.resolve("a.parquet");
    // The list of fields claims 90 million entries.
    refused(
        new ParquetFile(),
        OnePageFile.write(file, new byte[0], HexFormat.of().parseHex("150219fc8095f52a00")),
        "damaged footer");
    refused(new ParquetFile(), OnePageFile.write(file, new byte[0], new byte[12 << 20]), UNPACKS);
  }

  private Path csv(String start, String repeated, int times) throws IOException {
    Path file = folder.resolve("t.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(start);
      for (int index = 0; index < times; index++) {
        out.write(repeated);
      }
    }
    return file;
  }

  private void delimitedTexts() throws IOException {
    String megabyte = "x".repeat(1 << 20);
    refused(
        new DelimitedText(),
        csv("a,b\n1,\"", megabyte, 17),
        "limit of 16 MB, or a quote that is never closed");
    refused(new DelimitedText(), csv("a,b\n", megabyte + ",", 33), "limit of 32 MB");
    refused(new DelimitedText(), csv("", "x,", 20_000), "limit of 16,384 columns");
    refused(
        new DelimitedText(),
        csv("", megabyte, 5),
        "the header of t is larger than the limit of 4 MB");
    try (OpenTables tables =
        new OpenTables(new DelimitedText(), csv("a,b\n", "1," + megabyte + "\n", 6))) {
      assertThat(tables.query("SELECT sum(length(b)) >> 20 FROM t")).last().isEqualTo("6");
    }
  }
}
