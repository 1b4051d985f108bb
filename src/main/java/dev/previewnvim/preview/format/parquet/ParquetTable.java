package dev.previewnvim.preview.format.parquet;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.OpenDatabases;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** The one table of a Parquet file. */
final class ParquetTable implements SourceTable {
  /**
   * The first rows of a file that are read column by column, which cover a display's first read.
   */
  private static final int HEAD = 512;

  private final String name;
  private final Path file;
  private final String version;
  private final FileMetaData footer;
  private final List<SchemaNode> fields;

  /**
   * Creates the table that {@code footer} describes.
   *
   * @param version the file's {@link Fingerprint#identity} when the footer was read
   */
  ParquetTable(String name, Path file, String version, FileMetaData footer) {
    this.name = name;
    this.file = file;
    this.version = version;
    this.footer = footer;
    fields = SchemaNode.read(footer.schema.iterator(), 0).children();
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
  public void read(List<Integer> columns, long from, RowReader reader, Activity activity)
      throws IOException {
    try (OpenDatabases.OpenFile opened = Disk.openChannel(file)) {
      FileChannel channel = opened.channel();
      if (!version.equals(Fingerprint.identity(file))) {
        throw new IOException("its file is being written");
      }
      boolean first = true;
      long start = 0;
      for (RowGroup group : footer.row_groups) {
        long skipped = Math.max(0, from - start);
        start += group.num_rows;
        if (skipped >= group.num_rows) {
          continue;
        }
        IntFunction<ColumnValues> open = column -> valuesOf(column, group, channel);
        int head = first && skipped < HEAD ? (int) Math.min(group.num_rows, HEAD) : 0;
        first = false;
        try (MemoryLease lease =
            new MemoryLease("the pages of the columns that are read together")) {
          List<List<@Nullable Object>> heads = readHeads(columns, open, head, lease, activity);
          int done = heads.isEmpty() ? 0 : head;
          for (int index = (int) Math.min(skipped, done); index < done; index++) {
            int row = index;
            if (!reader.take(rowOf(heads.size(), column -> heads.get(column).get(row)))) {
              return;
            }
          }
          heads.clear();
          lease.release(lease.reserved());
          if (!readRest(
              columns, open, Math.max(done, skipped), group.num_rows, lease, reader, activity)) {
            return;
          }
        }
      }
    }
  }

  /**
   * Reads the first values of each column, or nothing if they are too large to hold together.
   * Usually only the first rows are wanted. Reading them column by column means that the pages of a
   * wide file need not all be in memory.
   */
  private static List<List<@Nullable Object>> readHeads(
      List<Integer> columns,
      IntFunction<ColumnValues> open,
      int rows,
      MemoryLease lease,
      Activity activity) {
    List<List<@Nullable Object>> heads = new ArrayList<>();
    for (int index = 0; index < columns.size() && rows > 0; index++) {
      activity.check();
      List<@Nullable Object> head =
          open.apply(columns.get(index)).first(rows, MemoryLease.TOTAL / 3 - lease.reserved());
      if (head.size() < rows) {
        return new ArrayList<>();
      }
      lease.reserve(SizeLimits.memoryOfRow(head));
      heads.add(head);
    }
    return heads;
  }

  private static List<@Nullable Object> rowOf(int columns, IntFunction<@Nullable Object> valueAt) {
    List<@Nullable Object> row = new ArrayList<>(columns);
    SizeLimits.RowSize size = new SizeLimits.RowSize();
    for (int column = 0; column < columns; column++) {
      Object value = valueAt.apply(column);
      size.add(value);
      row.add(value);
    }
    return row;
  }

  private static boolean readRest(
      List<Integer> columns,
      IntFunction<ColumnValues> open,
      long from,
      long to,
      MemoryLease lease,
      RowReader reader,
      Activity activity) {
    List<Supplier<@Nullable Object>> sources =
        columns.stream().map(column -> open.apply(column).all(lease)).toList();
    for (long index = 0; index < to && from < to; index++) {
      activity.check();
      if (index < from) {
        for (Supplier<@Nullable Object> source : sources) {
          var unused = source.get();
        }
      } else if (!reader.take(rowOf(sources.size(), column -> sources.get(column).get()))) {
        return false;
      }
    }

    return true;
  }

  private ColumnValues valuesOf(int column, RowGroup group, FileChannel channel) {
    SchemaNode field = fields.get(column);
    int first = fields.subList(0, column).stream().mapToInt(SchemaNode::leaves).sum();
    List<ColumnChunk> chunks = group.columns.stream().skip(first).limit(field.leaves()).toList();
    return new ColumnValues(
        channel, FilePaths.name(file), field, chunks, group.num_rows, footer.created_by);
  }
}
