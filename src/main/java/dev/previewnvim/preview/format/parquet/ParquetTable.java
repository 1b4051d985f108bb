package dev.previewnvim.preview.format.parquet;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** The one table of a Parquet file. */
final class ParquetTable implements SourceTable {
  private final String name;
  private final Path file;
  private final String version;
  private final FileMetaData footer;
  private final List<SchemaNode> fields;

  /** The version is the file's identity when the footer was read. */
  ParquetTable(String name, Path file, String version, FileMetaData footer) {
    this.name = name;
    this.file = file;
    this.version = version;
    this.footer = footer;
    fields = SchemaNode.read(footer.schema.iterator()).children();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String title() {
    return "";
  }

  @Override
  public List<Column> columns() {
    return Lists.transform(fields, SchemaNode::column);
  }

  @Override
  public long count() {
    return footer.row_groups.stream().mapToLong(RowGroup::getNum_rows).sum();
  }

  @Override
  public void read(List<Integer> columns, RowReader reader, Activity activity) throws IOException {
    Codecs codecs = new Codecs();
    try (FileChannel channel = FileChannel.open(file)) {
      if (!version.equals(Fingerprint.identity(file))) {
        throw new IOException("its file is being written");
      }
      for (RowGroup group : footer.row_groups) {
        List<RecordReader<Object>> readers = new ArrayList<>();
        for (long left = group.num_rows; left > 0; left--) {
          activity.check();
          List<@Nullable Object> row = new ArrayList<>(columns.size());
          try {
            for (int column : columns) {
              if (readers.size() == row.size()) {
                readers.add(readerOf(column, group, channel, codecs));
              }
              row.add(readers.get(row.size()).read());
            }
          } catch (RuntimeException e) {
            Throwable cause = Throwables.getRootCause(e);
            throw cause instanceof Refusal refusal
                ? refusal
                : new Refusal(
                    "the column %s of %s cannot be read: %s"
                        .formatted(
                            fields.get(columns.get(row.size())).name(),
                            FilePaths.name(file),
                            cause.getMessage()));
          }
          if (!reader.take(row)) {
            return;
          }
        }
      }
    }
  }

  private RecordReader<Object> readerOf(
      int column, RowGroup group, FileChannel channel, Codecs codecs) {
    SchemaNode field = fields.get(column);
    MessageType schema = new MessageType("row", field.physical(0));
    List<ColumnDescriptor> leaves = schema.getColumns();
    int first = fields.subList(0, column).stream().mapToInt(SchemaNode::leaves).sum();
    PageReadStore pages =
        new PageReadStore() {
          @Override
          public PageReader getPageReader(ColumnDescriptor leaf) {
            ColumnChunk chunk = group.columns.get(first + leaves.indexOf(leaf));
            if (chunk.isSetCrypto_metadata()) {
              throw new Refusal("the column " + field.name() + " is encrypted");
            }
            return new ChunkPages(channel, chunk.meta_data, codecs);
          }

          @Override
          public long getRowCount() {
            return group.num_rows;
          }
        };
    return new ColumnIOFactory(footer.created_by)
        .getColumnIO(schema)
        .getRecordReader(pages, new Assembly(field));
  }
}
