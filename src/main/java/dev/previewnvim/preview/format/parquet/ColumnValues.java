package dev.previewnvim.preview.format.parquet;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import dev.previewnvim.preview.source.Refusal;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** The values of one column in one row group. */
final class ColumnValues {
  private final FileChannel file;
  private final String fileName;
  private final SchemaNode field;
  private final MessageType schema;
  private final List<ColumnChunk> chunks;
  private final long rows;
  private final String writer;

  /**
   * There is a chunk for each of the field's leaves. The writer's name tells of its known faults.
   */
  ColumnValues(
      FileChannel file,
      String fileName,
      SchemaNode field,
      List<ColumnChunk> chunks,
      long rows,
      String writer) {
    this.file = file;
    this.fileName = fileName;
    this.field = field;
    this.chunks = chunks;
    this.rows = rows;
    schema = new MessageType("row", field.physical(0));
    this.writer = writer;
  }

  /** The first so many. The start of a page mostly holds them all, and else the whole is read. */
  List<@Nullable Object> first(int count) {
    try {
      return Stream.generate(open(count)).limit(count).toList();
    } catch (Refusal e) {
      return Stream.generate(open(Integer.MAX_VALUE)).limit(count).toList();
    }
  }

  /** Gives one after the other. Nothing is read until the first is asked for. */
  Supplier<@Nullable Object> all() {
    return open(Integer.MAX_VALUE);
  }

  private Supplier<@Nullable Object> open(int wanted) {
    Supplier<RecordReader<Object>> reader =
        Suppliers.memoize(
            () ->
                new ColumnIOFactory(writer)
                    .getColumnIO(schema)
                    .getRecordReader(pages(wanted), new Assembly(field)));
    return () -> {
      try {
        return reader.get().read();
      } catch (RuntimeException e) {
        throw new Refusal(
            "the column %s of %s cannot be read: %s"
                .formatted(field.name(), fileName, Throwables.getRootCause(e).getMessage()));
      }
    };
  }

  private PageReadStore pages(int wanted) {
    return new PageReadStore() {
      @Override
      public PageReader getPageReader(ColumnDescriptor leaf) {
        ColumnChunk chunk = chunks.get(schema.getColumns().indexOf(leaf));
        if (chunk.isSetCrypto_metadata()) {
          throw new Refusal("it is encrypted");
        }
        return new ChunkPages(file, chunk.meta_data, wanted);
      }

      @Override
      public long getRowCount() {
        return rows;
      }
    };
  }
}
