package dev.previewnvim.preview.display.workspace;

import com.google.common.base.Ticker;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.SizeLimits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the first rows of a result. */
final class Fetch implements RowSink {
  private static final long MAX_BYTES = Math.min(40 << 20, Runtime.getRuntime().maxMemory() / 8);

  /** The bytes that a cell takes besides its text. */
  private static final int CELL_OVERHEAD = 16;

  /** Reading ahead may add this part to the time that the wanted rows took. */
  private static final int AHEAD = 20;

  /** A query that takes no longer is simply run again. */
  private static final long QUICK_NANOS = 200_000_000;

  private final int wanted;
  private final List<List<Cell>> known;
  private final Ticker clock;
  private final long began;
  private List<String> columns = List.of();
  private List<List<Cell>> rows = new ArrayList<>();
  private long bytes;
  private long deadline;
  private boolean complete;
  private int repeated;

  /**
   * The known rows are those of an earlier reading. The ones that come again are not kept twice.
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
      deadline = now + (now - began - QUICK_NANOS) / AHEAD;
    }
    return true;
  }

  private boolean isFull() {
    return bytes > MAX_BYTES;
  }

  /** What was read. It keeps nothing of the earlier reading alive. */
  Fetched result() {
    return new Fetched(
        columns,
        rows,
        complete,
        isFull(),
        repeated == known.size(),
        Duration.ofNanos(clock.read() - began));
  }
}
