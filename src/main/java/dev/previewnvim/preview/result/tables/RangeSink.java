package dev.previewnvim.preview.result.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes a range of a result's rows on to another sink. */
public final class RangeSink implements RowSink {
  private final long from;
  private final long limit;
  private final RowSink sink;
  private long seen;

  /** Creates a sink that passes on at most {@code limit} rows, starting with row {@code from}. */
  public RangeSink(long from, long limit, RowSink sink) {
    this.from = from;
    this.limit = limit;
    this.sink = sink;
  }

  /** Returns how many rows the source has offered, including the skipped ones. */
  long seen() {
    return seen;
  }

  @Override
  public void begin(List<String> columns) {
    seen = 0;
    sink.begin(columns);
  }

  @Override
  public boolean skip() {
    boolean skips = seen < from || (seen - from < limit && sink.skip());
    seen += skips ? 1 : 0;
    return skips;
  }

  @Override
  public boolean add(List<@Nullable Object> row) {
    long index = seen++ - from;
    return index < 0 || (index < limit && sink.add(row) && index + 1 < limit);
  }

  @Override
  public void remark(String text) {
    sink.remark(text);
  }
}
