package dev.previewnvim.preview.display.workspace;

import com.google.common.base.Ticker;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.SizeLimits;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects consecutive rows of a result for display, within a memory limit. */
final class Fetch implements RowSink {
  private static final long MAX_BYTES = Math.min(24 << 20, Runtime.getRuntime().maxMemory() / 12);

  /** The bytes that a cell takes besides its text. */
  private static final int CELL_OVERHEAD = 48;

  /**
   * Limits reading ahead. Once the wanted rows have been read, reading goes on for a twentieth of
   * the time by which the query has exceeded {@link #QUICK}.
   */
  private static final int READ_AHEAD_DIVISOR = 20;

  /**
   * If a query is quicker than this, no rows beyond the wanted ones are read, since running the
   * query again is cheap.
   */
  static final Duration QUICK = Duration.ofMillis(200);

  private final long wanted;
  private final long most;
  private final long target;
  private final Ticker clock;
  private final long began;
  private final Deque<List<Cell>> rows = new ArrayDeque<>();
  private List<String> columns = List.of();
  private String remark = "";
  private long dropped;
  private long bytes;
  private long deadline;
  private boolean complete;

  private Fetch(long wanted, long most, long target, Ticker clock) {
    this.wanted = wanted;
    this.most = most;
    this.target = target;
    this.clock = clock;
    began = clock.read();
  }

  /** Returns a collector of the first {@code wanted} rows, and of more if the query is slow. */
  static Fetch readingAhead(int wanted, Ticker clock) {
    return new Fetch(wanted, Long.MAX_VALUE, 0, clock);
  }

  /**
   * Returns a collector of {@code count} rows. If they do not all fit in memory, it keeps those
   * around the one at the offset {@code target}.
   */
  static Fetch around(long target, long count, Ticker clock) {
    return new Fetch(count, count, target, clock);
  }

  @Override
  public void begin(List<String> names) {
    columns = names;
    rows.clear();
    dropped = 0;
    bytes = 0;
    complete = true;
  }

  @Override
  public boolean add(List<@Nullable Object> values) {
    while (bytes > MAX_BYTES && dropped + rows.size() / 2 < target) {
      bytes -= memoryOf(rows.removeFirst());
      dropped++;
    }
    long received = received();
    if (bytes > MAX_BYTES || received >= most || (received >= wanted && clock.read() >= deadline)) {
      complete = false;
      return false;
    }
    rows.add(values.stream().map(Cell::of).toList());
    bytes += memoryOf(rows.getLast());
    if (received + 1 == wanted) {
      long now = clock.read();
      deadline = now + (now - began - QUICK.toNanos()) / READ_AHEAD_DIVISOR;
    }
    return true;
  }

  private static long memoryOf(List<Cell> row) {
    return row.stream().mapToLong(cell -> CELL_OVERHEAD + SizeLimits.memoryOf(cell.head())).sum();
  }

  @Override
  public void remark(String text) {
    remark = text;
  }

  /** Whether the source had no more rows than it gave. */
  boolean isComplete() {
    return complete;
  }

  /** Returns how many rows the source gave, including those that did not fit in memory. */
  long received() {
    return dropped + rows.size();
  }

  /** Returns the rows of a reading that started at the row {@code first}. */
  Fetched startingAt(long first) {
    return fetched(first + dropped, List.copyOf(rows));
  }

  /** Returns the rows of a reading that went backwards, from the row before {@code end}. */
  Fetched endingAt(long end) {
    return fetched(end - received(), Lists.reverse(List.copyOf(rows)));
  }

  private Fetched fetched(long first, List<List<Cell>> inOrder) {
    return new Fetched(columns, first, inOrder, Duration.ofNanos(clock.read() - began), remark);
  }
}
