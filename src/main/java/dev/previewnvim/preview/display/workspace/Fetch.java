package dev.previewnvim.preview.display.workspace;

import com.google.common.base.Ticker;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.SizeLimits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the first rows of a result for display, within a memory limit. */
final class Fetch implements RowSink {
  private static final long MAX_BYTES = Math.min(40 << 20, Runtime.getRuntime().maxMemory() / 8);

  /** The bytes that a cell takes besides its text. */
  private static final int CELL_OVERHEAD = 16;

  /**
   * Limits reading ahead. Once the wanted rows have been read, further rows are read for a fraction
   * of the time spent so far, less {@link #QUICK_NANOS}. This number is the fraction's denominator.
   */
  private static final int READ_AHEAD_DIVISOR = 20;

  /**
   * If a query is quicker than this, no rows beyond the wanted ones are read, since running the
   * query again is cheap.
   */
  private static final long QUICK_NANOS = 200_000_000;

  private final int wanted;
  private final List<List<Cell>> known;
  private final Ticker clock;
  private final long began;
  private List<String> columns = List.of();
  private List<List<Cell>> rows = new ArrayList<>();
  private String remark = "";
  private long bytes;
  private long deadline;
  private boolean complete;
  private int repeated;

  /**
   * Starts the clock for one reading of a result.
   *
   * @param known the rows of an earlier reading; rows that come again unchanged share their memory
   */
  Fetch(int wanted, List<List<Cell>> known, Ticker clock) {
    this.wanted = wanted;
    this.known = known;
    this.clock = clock;
    began = clock.read();
  }

  @Override
  public void begin(List<String> names) {
    columns = names;
    rows = new ArrayList<>();
    bytes = 0;
    repeated = 0;
    complete = true;
  }

  @Override
  public boolean add(List<@Nullable Object> values) {
    if (isFull() || (rows.size() >= wanted && clock.read() >= deadline)) {
      complete = false;
      return false;
    }
    List<Cell> row = values.stream().map(Cell::of).toList();
    if (repeated == rows.size() && repeated < known.size() && known.get(repeated).equals(row)) {
      row = known.get(repeated++);
    }
    rows.add(row);
    for (Cell cell : row) {
      bytes += CELL_OVERHEAD + SizeLimits.memoryOf(cell.head());
    }
    if (rows.size() == wanted) {
      long now = clock.read();
      deadline = now + (now - began - QUICK_NANOS) / READ_AHEAD_DIVISOR;
    }
    return true;
  }

  @Override
  public void remark(String text) {
    remark = text;
  }

  private boolean isFull() {
    return bytes > MAX_BYTES;
  }

  /** Returns the collected rows. The result holds no reference to the earlier reading's list. */
  Fetched result() {
    return new Fetched(
        columns,
        rows,
        complete,
        isFull(),
        repeated == known.size(),
        Duration.ofNanos(clock.read() - began),
        remark);
  }
}
