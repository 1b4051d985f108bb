package dev.previewnvim.preview.format.parquet;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.source.Refusal;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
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
   * Prepares to read a top-level field.
   *
   * @param chunks one chunk for each primitive column in {@code field}
   * @param writer the program that wrote the file, from which the decoders know which of its bugs
   *     to work around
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

  /**
   * Returns the first {@code count} values, or fewer if they take more than {@code maxBytes}. The
   * start of a page usually holds them all; otherwise the whole page is read.
   */
  List<@Nullable Object> first(int count, long maxBytes) {
    try {
      return first(count, maxBytes, count);
    } catch (Refusal e) {
      return first(count, maxBytes, Integer.MAX_VALUE);
    }
  }

  private List<@Nullable Object> first(int count, long maxBytes, int wanted) {
    try (MemoryLease lease = new MemoryLease("its pages")) {
      Supplier<@Nullable Object> source = open(wanted, lease);
      List<@Nullable Object> values = new ArrayList<>();
      for (long bytes = 0; values.size() < count && bytes <= maxBytes; ) {
        Object value = source.get();
        bytes += SizeLimits.memoryOf(value);
        values.add(value);
      }
      return values;
    }
  }

  /** Returns a supplier of all values in order. Nothing is read until the first is asked for. */
  Supplier<@Nullable Object> all(MemoryLease lease) {
    return open(Integer.MAX_VALUE, lease);
  }

  private Supplier<@Nullable Object> open(int wanted, MemoryLease lease) {
    Supplier<RecordReader<Object>> reader =
        Suppliers.memoize(
            () ->
                new ColumnIOFactory(writer)
                    .getColumnIO(schema)
                    .getRecordReader(pages(wanted, lease), new ValueAssembler(field, lease)));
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

  private PageReadStore pages(int wanted, MemoryLease lease) {
    return new PageReadStore() {
      @Override
      public PageReader getPageReader(ColumnDescriptor leaf) {
        ColumnChunk chunk = chunks.get(schema.getColumns().indexOf(leaf));
        if (chunk.isSetCrypto_metadata()) {
          throw new Refusal("it is encrypted");
        }
        return new ChunkPages(file, chunk.meta_data, leaf, wanted, lease);
      }

      @Override
      public long getRowCount() {
        return rows;
      }
    };
  }
}
