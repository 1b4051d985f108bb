package dev.previewnvim.preview.format.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Writes a Parquet file of one row and one page, whose sizes and counts may be made up. */
public final class OnePageFile {
  public final SchemaElement column =
      new SchemaElement("c").setType(Type.INT32).setRepetition_type(FieldRepetitionType.REQUIRED);
  public final PageHeader header;
  public CompressionCodec codec = CompressionCodec.UNCOMPRESSED;
  private final byte[] page;

  /** Takes the page's bytes in hexadecimal. */
  public OnePageFile(Encoding encoding, int values, String hex) {
    page = HexFormat.of().parseHex(hex.replace(" ", ""));
    header =
        new PageHeader(PageType.DATA_PAGE, page.length, page.length)
            .setData_page_header(new DataPageHeader(values, encoding, Encoding.RLE, Encoding.RLE));
  }

  public OnePageFile asDictionary(int entries) {
    header
        .setType(PageType.DICTIONARY_PAGE)
        .setDictionary_page_header(new DictionaryPageHeader(entries, Encoding.PLAIN));
    return this;
  }

  public Path write(Path file) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Util.writePageHeader(header, body);
    body.writeBytes(page);
    ColumnMetaData chunk =
        new ColumnMetaData(
            column.type,
            List.of(),
            List.of("c"),
            codec,
            header.data_page_header.num_values,
            0,
            0,
            4);
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    Util.writeFileMetaData(
        new FileMetaData(
            1,
            List.of(new SchemaElement("root").setNum_children(1), column),
            1,
            List.of(new RowGroup(List.of(new ColumnChunk(4).setMeta_data(chunk)), 0, 1))),
        footer);
    return write(file, body.toByteArray(), footer.toByteArray());
  }

  public static Path write(Path file, byte[] body, byte[] footer) throws IOException {
    byte[] magic = "PAR1".getBytes(StandardCharsets.UTF_8);
    return Files.write(
        file,
        ByteBuffer.allocate(body.length + footer.length + 12)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(magic)
            .put(body)
            .put(footer)
            .putInt(footer.length)
            .put(magic)
            .array());
  }
}
