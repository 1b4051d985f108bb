package dev.previewnvim.preview.format.parquet;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** The one table of a Parquet file. */
final class ParquetTable implements SourceTable {
  private static final int HEAD = 256;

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
    try (FileChannel channel = FileChannel.open(file)) {
      if (!version.equals(Fingerprint.identity(file))) {
        throw new IOException("its file is being written");
      }
      boolean first = true;
      for (RowGroup group : footer.row_groups) {
        IntFunction<ColumnValues> open = column -> valuesOf(column, group, channel);
        int head = first ? (int) Math.min(group.num_rows, HEAD) : 0;
        first = false;
        if (!readHead(columns, open, head, reader, activity)
            || !readRest(columns, open, head, group.num_rows, reader, activity)) {
          return;
        }
      }
    }
  }

  /**
   * Mostly the first rows are all that is wanted. They are read column by column, so that the pages
   * of a wide file need not all be in memory.
   */
  private static boolean readHead(
      List<Integer> columns,
      IntFunction<ColumnValues> open,
      int rows,
      RowReader reader,
      Activity activity) {
    List<List<@Nullable Object>> heads =
        rows == 0
            ? List.of()
            : columns.stream()
                .map(
                    column -> {
                      activity.check();
                      return open.apply(column).first(rows);
                    })
                .toList();
    return IntStream.range(0, rows)
        .allMatch(row -> reader.take(heads.stream().map(head -> head.get(row)).toList()));
  }

  private static boolean readRest(
      List<Integer> columns,
      IntFunction<ColumnValues> open,
      long from,
      long to,
      RowReader reader,
      Activity activity) {
    List<Supplier<@Nullable Object>> sources =
        columns.stream().map(column -> open.apply(column).all()).toList();
    for (long index = 0; index < to && from < to; index++) {
      activity.check();
      List<@Nullable Object> row = new ArrayList<>(sources.size());
      for (Supplier<@Nullable Object> source : sources) {
        row.add(source.get());
      }
      if (index >= from && !reader.take(row)) {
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
