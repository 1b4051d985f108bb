package dev.previewnvim.preview.result.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes rows on to a search, each with its index in the result. */
public final class NumberedSink implements RowSink {
  private final long first;
  private final RowSource.Candidates candidates;
  private long index;

  /** Creates a sink whose first row has the index {@code first}. */
  public NumberedSink(long first, RowSource.Candidates candidates) {
    this.first = first;
    this.candidates = candidates;
  }

  /** Counts a row that the source has left out. */
  public void omit() {
    index++;
  }

  @Override
  public void begin(List<String> columns) {
    index = first;
  }

  @Override
  public boolean add(List<@Nullable Object> row) {
    return candidates.add(index++, row);
  }
}
