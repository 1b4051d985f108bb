package dev.previewnvim.preview.display.workspace;

import com.google.common.base.Ticker;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.source.Refusal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rows of one result that are near the cursor in memory, and reads others on demand.
 *
 * <p>Rows count from 0. A negative index counts from the end, so -1 is the last row. The end of a
 * table can thus be shown before its rows have been counted.
 */
final class Pager {
  /** How many rows before and after the cursor's row are kept ready, which fills a few windows. */
  static final int REACH = 200;

  /** The most rows beyond {@link #REACH} that are read in each direction from a slow query. */
  private static final int MAX_EXTRA = 10_000;

  private final RowSource source;
  private final Ticker clock;
  private Fetched fetched = new Fetched(List.of(), 0, List.of(), Duration.ZERO, "");
  private OptionalLong total;
  private boolean loaded;
  private boolean contradicted;

  /** Creates a pager that has read nothing yet. {@code total} is its number of rows, if known. */
  Pager(RowSource source, OptionalLong total, Ticker clock) {
    this.source = source;
    this.total = total;
    this.clock = clock;
  }

  /** Takes over the first rows from the run of SQL that made the result. */
  void startWith(Fetch fetch) {
    fetched = fetch.startingAt(0);
    total = fetch.isComplete() ? OptionalLong.of(fetch.received()) : total;
    loaded = true;
  }

  RowSource source() {
    return source;
  }

  Fetched fetched() {
    return fetched;
  }

  OptionalLong total() {
    return total;
  }

  /** Returns the number of rows, and counts them if that has not been done yet. */
  long count(Activity activity) {
    if (total.isEmpty()) {
      setTotal(source.count(activity));
    }
    return total.orElseThrow();
  }

  private void setTotal(long rows) {
    total = OptionalLong.of(rows);
    fetched = fetched.movedTo(resolve(fetched.first()));
  }

  /** Returns the index of a row from the start, or the same index if the total is not known. */
  long resolve(long row) {
    return row < 0 && total.isPresent() ? Math.max(total.getAsLong() + row, 0) : row;
  }

  /** Returns the index of a row from the start, and counts the rows if that is needed. */
  long indexOf(long row, Activity activity) {
    return row < 0 ? Math.max(count(activity) + row, 0) : row;
  }

  /**
   * Whether the result may have more rows from the index {@code end} on. If its rows have not been
   * counted, it is taken to go on.
   */
  boolean continuesAt(long end) {
    return fetched.first() < 0 ? end < 0 : end < total.orElse(Long.MAX_VALUE);
  }

  /**
   * Returns whether rows have come out differently in two readings, as those of {@code ORDER BY
   * random()} do. Each such event is reported once.
   */
  boolean takeContradiction() {
    boolean happened = contradicted;
    contradicted = false;
    return happened;
  }

  /**
   * Brings a row and its neighbours into memory. Returns its index, or that of the nearest row if
   * the result has no such row.
   */
  long reach(long wanted, Activity activity) {
    long row = Math.min(resolve(wanted), Math.max(total.orElse(Long.MAX_VALUE) - 1, 0));
    if (!holdsNeighboursOf(row)) {
      Fetched before = fetched;
      load(row, activity);
      contradicted |= !fetched.agreesWith(before);
      loaded = true;
    }
    return fetched.nearest(resolve(row));
  }

  private boolean holdsNeighboursOf(long row) {
    return loaded
        && (row < 0) == (fetched.first() < 0)
        && (fetched.first() == 0 || fetched.first() <= row - REACH)
        && (!continuesAt(fetched.end()) || fetched.end() >= row + REACH);
  }

  private void load(long row, Activity activity) {
    boolean slow = fetched.took().compareTo(Fetch.QUICK) > 0;
    long radius = REACH + (slow ? Math.min(2 * fetched.took().toMillis(), MAX_EXTRA) : REACH);
    boolean nearerToEnd = row < 0 || row - radius > total.orElse(Long.MAX_VALUE) / 2;
    if (nearerToEnd && loadBackwards(row, radius, activity)) {
      return;
    }
    long index = indexOf(row, activity);
    if (!loadForwards(index, radius, activity)) {
      // The row lies beyond the end. If the result shrinks again meanwhile, its start is shown.
      total = OptionalLong.empty();
      var unused =
          loadForwards(indexOf(-1, activity), radius, activity)
              || loadForwards(0, radius, activity);
    }
  }

  /** Returns false, and changes nothing, if the result ends before the rows that were asked for. */
  private boolean loadForwards(long row, long radius, Activity activity) {
    long from = Math.max(row - radius, 0);
    long count = row + radius - from;
    Fetch fetch = Fetch.around(row - from, count, clock);
    // One more row is asked for, which tells whether the result goes on.
    source.readRange(from, count + 1, fetch, activity);
    if (fetch.received() == 0 && from > 0) {
      return false;
    }
    fetched = fetch.startingAt(from);
    if (fetch.isComplete()) {
      total = OptionalLong.of(fetched.end());
    } else if (total.orElse(Long.MAX_VALUE) <= fetched.end()) {
      total = OptionalLong.empty();
    }
    return true;
  }

  /** Returns false, and changes nothing, if the source cannot be read from its end. */
  private boolean loadBackwards(long row, long radius, Activity activity) {
    long fromEnd = row < 0 ? row : row - total.orElseThrow();
    long skipped = Math.max(-fromEnd - radius, 0);
    long offset = -fromEnd - 1 - skipped;
    Fetch fetch = Fetch.around(offset, offset + 1 + radius, clock);
    if (!source.readBackwards(skipped, offset + 2 + radius, fetch, activity)
        || fetch.received() == 0) {
      return false;
    }
    fetched = fetch.endingAt(-skipped);
    if (fetch.isComplete()) {
      setTotal(skipped + fetch.received());
    } else {
      total.ifPresent(this::setTotal);
    }
    return true;
  }

  /**
   * Returns the whole value of a cell that is in memory. The row is read again if only the value's
   * start was kept.
   */
  @Nullable Object valueAt(long row, int column, Activity activity) {
    List<Cell> known = fetched.row(row);
    if (known.get(column).isWhole()) {
      return known.get(column).value();
    }
    List<@Nullable Object> found = new ArrayList<>();
    RowSink sink =
        RowSink.of(
            values -> {
              found.clear();
              return found.addAll(values);
            });
    if (row >= 0 || !source.readBackwards(-row - 1, 1, sink, activity)) {
      source.readRange(indexOf(row, activity), 1, sink, activity);
    }
    if (!found.stream().map(Cell::of).toList().equals(known)) {
      throw new Refusal("this row has changed since it was read: press r");
    }
    return found.get(column);
  }
}
