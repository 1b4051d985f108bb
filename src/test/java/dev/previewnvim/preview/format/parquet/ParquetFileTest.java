package dev.previewnvim.preview.format.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import dev.previewnvim.preview.format.sqlite.OpenTables;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.TestTools;
import io.airlift.compress.lz4.Lz4Compressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DuckDB writes the files, but for the forms that only other programs use. */
@Tag("tools")
class ParquetFileTest {
  @TempDir Path folder;

  private Path write(String query, String options) {
    TestTools.run(
        folder,
        "duckdb",
        "-c",
        "COPY (" + query + ") TO 't.parquet' (FORMAT parquet" + options + ")");
    return folder.resolve("t.parquet");
  }

  private OpenTables open(Path file) throws IOException {
    return new OpenTables(new ParquetFile(), file);
  }

  @Test
  void aRangeMayStartAnywhereInAnyRowGroup() throws IOException {
    Path file =
        write("SELECT range AS n, 'NaN'::DOUBLE AS x FROM range(5000)", ", ROW_GROUP_SIZE 2048");
    try (OpenTables tables = open(file)) {
      RowSource rows = tables.database().rowsOf("t");
      List<String> all = tables.range(rows, 0, Long.MAX_VALUE);
      for (int from : List.of(1, 255, 256, 2047, 2048, 2050, 4990, 5000)) {
        assertThat(tables.range(rows, from, 300))
            .isEqualTo(all.subList(from, Math.min(from + 300, 5000)));
      }
      assertThat(tables.progress).isEmpty();
      Object nan = tables.values(rows).get(0).get(1);
      assertThat(tables.queryOf("SELECT * FROM t").withValue(1, nan).rows().count(tables.activity))
          .isEqualTo(5000);
      assertThatThrownBy(() -> tables.database().chooseHeader("t", 0, tables.activity))
          .hasMessageContaining("only a CSV or Excel file");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uncompressed",
        "snappy",
        "gzip",
        "zstd, COMPRESSION_LEVEL 19",
        "brotli",
        "lz4_raw",
        "snappy, PARQUET_VERSION v2"
      })
  void everyCodecAndEveryRowGroupIsRead(String codec) throws IOException {
    Path file =
        write(
            "SELECT i, 'w' || i % 7 AS word, nullif(i % 3, 0) / 2 AS half, 'é' || i AS own FROM range(5000) r(i)",
            ", ROW_GROUP_SIZE 2048, COMPRESSION " + codec);
    try (OpenTables tables = open(file)) {
      assertThat(tables.firstTable())
          .hasSize(5001)
          .startsWith("i|word|half|own", "0|w0|∅|é0")
          .endsWith("4999|w1|0.5|é4999");
      assertThat(tables.query("SELECT sum(i), count(DISTINCT word), count(half) FROM t"))
          .last()
          .isEqualTo("12497500|7|3333");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "brotli"})
  void theFirstRowsOfLargePagesAreRightWhetherOrNotTheirStartHoldsThem(String codec)
      throws IOException {
    Path file =
        write(
            "SELECT i || repeat('x', 12) AS short, i // 2 || repeat('y', 20) AS paired, repeat('z', if(i < 256, 60, 1)) || i AS uneven FROM range(12000) r(i)",
            ", DICTIONARY_SIZE_LIMIT 6500, COMPRESSION " + codec);
    assertThat(open(file).firstTable().subList(1, 12_001))
        .isEqualTo(
            IntStream.range(0, 12_000)
                .mapToObj(
                    i ->
                        i
                            + "x".repeat(12)
                            + "|"
                            + i / 2
                            + "y".repeat(20)
                            + "|"
                            + "z".repeat(i < 256 ? 60 : 1)
                            + i)
                .toList());
  }

  @Test
  void everyTypeShowsAsPeopleWriteIt() throws IOException {
    List<List<String>> cases =
        """
        12.30::DECIMAL(4,2) => 12.30
        -123456789012.345678::DECIMAL(18,6) => -123456789012.345678
        -12345678901234567890.0123456789::DECIMAL(38,10) => -12345678901234567890.0123456789
        18446744073709551615::UBIGINT => 18446744073709551615
        4294967295::UINTEGER => 4294967295
        0.1::FLOAT => 0.1
        true => true
        DATE '1969-12-31' => 1969-12-31
        TIME '08:30:00' => 08:30:00
        TIMESTAMP '1969-12-31 23:59:59.5' => 1969-12-31 23:59:59.500
        TIMESTAMP_NS '2024-01-31 08:30:00.123456789' => 2024-01-31 08:30:00.123456789
        TIMESTAMPTZ '2024-01-31 08:30:00+02' => 2024-01-31 06:30:00Z
        INTERVAL '2 months 3 days 4 seconds' => P2M3DT4.000S
        UUID 'f0000000-0000-4000-8000-00000000000a' => f0000000-0000-4000-8000-00000000000a
        unhex('00ff') => 00ff
        [[1, NULL], [], NULL] => [[1,null],[],null]
        NULL::INT[] => ∅
        {'a': 1.50, 'b': [{'c': 'x"y'}], 'd': DATE '2024-01-31'} => {"a":1.50,"b":[{"c":"x\\"y"}],"d":"2024-01-31"}
        MAP {1: [true], 2: NULL} => {"1":[true],"2":null}
        """
            .lines()
            .map(Splitter.on(" => ")::splitToList)
            .toList();
    String columns =
        IntStream.range(0, cases.size())
            .mapToObj(index -> cases.get(index).get(0) + " AS c" + index)
            .collect(Collectors.joining(", "));
    try (OpenTables tables = open(write("SELECT " + columns, ""))) {
      assertThat(Splitter.on('|').split(tables.firstTable().get(1)))
          .containsExactlyElementsOf(Lists.transform(cases, each -> each.get(1)));
      assertThat(tables.query("SELECT c2, c17 ->> '$.b[0].c', date(c11), c0 + 1, c3 > 9 FROM t"))
          .last()
          .isEqualTo("-12345678901234567890.0123456789|x\"y|2024-01-31|13.3|1");
    }
  }

  /** One of Spark's old timestamps, in a page of the second version, in Hadoop's frame for LZ4. */
  private Path handMade(int checksumError) throws IOException {
    byte[] value =
        ByteBuffer.allocate(12)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(3_600_000_000_001L)
            .putInt(2_460_341)
            .array();
    byte[] block = new byte[64];
    int length = new Lz4Compressor().compress(value, 0, 12, block, 0, block.length);
    byte[] page =
        ByteBuffer.allocate(10 + length)
            .put(new byte[] {2, 1})
            .putInt(12)
            .putInt(length)
            .put(block, 0, length)
            .array();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes("PAR1".getBytes(UTF_8));
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE_V2, 14, page.length)
            .setCrc(Hashing.crc32().hashBytes(page).asInt() + checksumError)
            .setData_page_header_v2(new DataPageHeaderV2(1, 0, 1, Encoding.PLAIN, 2, 0)),
        out);
    out.writeBytes(page);
    int footer = out.size();
    ColumnMetaData chunk =
        new ColumnMetaData(
            Type.INT96, List.of(Encoding.PLAIN), List.of("at"), CompressionCodec.LZ4, 1, 0, 0, 4);
    List<SchemaElement> schema =
        List.of(
            new SchemaElement("root").setNum_children(1),
            new SchemaElement("at")
                .setType(Type.INT96)
                .setRepetition_type(FieldRepetitionType.OPTIONAL));
    Util.writeFileMetaData(
        new FileMetaData(
            1,
            schema,
            1,
            List.of(new RowGroup(List.of(new ColumnChunk(4).setMeta_data(chunk)), 0, 1))),
        out);
    out.writeBytes(
        ByteBuffer.allocate(8)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(out.size() - footer)
            .put("PAR1".getBytes(UTF_8))
            .array());
    return Files.write(folder.resolve("t.parquet"), out.toByteArray());
  }

  @Test
  void otherWritersFormsAreReadAndTheirChecksumsCount() throws IOException {
    assertThat(open(handMade(0)).firstTable())
        .containsExactly("at", "2024-01-31 01:00:00.000000001");
    assertThatThrownBy(open(handMade(1))::firstTable)
        .hasMessage("the column at of t.parquet cannot be read: a page has the wrong checksum");
  }

  @Test
  void aBadFileSaysWhatIsWrong() throws IOException {
    Path file = handMade(0);
    Map.of(
            Disk.head(file, 40),
            "is cut short",
            "a,b\n",
            "is not a Parquet file",
            "PARE....PARE",
            "is encrypted",
            "PAR1junk\4\0\0\0PAR1",
            "has a damaged footer")
        .forEach(
            (bytes, cause) ->
                assertThatThrownBy(() -> open(Files.writeString(file, bytes, ISO_8859_1)))
                    .isInstanceOf(Refusal.class)
                    .hasMessageStartingWith("t.parquet " + cause));
  }
}
