package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result rows of an SQL script that changed data. The script cannot be run again to get the
 * rows, so they are kept in memory.
 */
final class KeptRows implements RowSource, RowSink {
  private static final long MAX_BYTES = 32 << 20;

  private final List<List<@Nullable Object>> rows = new ArrayList<>();
  private List<String> columns = List.of();
  private long bytes;
  private boolean truncated;

  @Override
  public void begin(List<String> names) {
    columns = names;
    rows.clear();
    bytes = 0;
    truncated = false;
  }

  @Override
  public boolean add(List<@Nullable Object> row) {
    truncated = bytes > MAX_BYTES;
    if (!truncated) {
      rows.add(row);
      bytes += SizeLimits.memoryOfRow(row);
    }
    return !truncated;
  }

  /** Gives the kept rows to {@code sink}, and returns whether the sink wants more. */
  boolean replay(RowSink sink) {
    sink.begin(columns);
    return rows.stream().allMatch(sink::add);
  }

  @Override
  public void read(RowSink sink, Activity activity) {
    if (replay(sink) && truncated) {
      throw new Refusal(
          "a run that changes data keeps only its first "
              + ValueText.count(rows.size(), "row")
              + ": run the query by itself");
    }
  }
}
