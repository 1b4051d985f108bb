package dev.previewnvim.preview.result.tables;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A result that can be read as often as is needed, without changing any data. Rows count from 0.
 * Only {@link #read} must be written: the other methods fall back on it, and a source overrides
 * those that it can do with less work.
 */
public interface RowSource {
  /** Receives the rows that a search has to look at. */
  interface Candidates {
    /** Receives the row at {@code index}, and returns whether more rows are wanted. */
    boolean add(long index, List<@Nullable Object> row);
  }

  /**
   * Gives {@code sink} the rows from the first on, until they run out or the sink wants no more.
   */
  void read(RowSink sink, Activity activity);

  /** Gives {@code sink} at most {@code limit} rows, of which the first is the row {@code from}. */
  default void readRange(long from, long limit, RowSink sink, Activity activity) {
    read(new RangeSink(from, limit, sink), activity);
  }

  /**
   * Gives {@code sink} at most {@code limit} rows in reverse order, after leaving out the last
   * {@code skipped} rows. Returns false, and gives nothing, unless the source can do so without
   * reading the rows before them.
   */
  default boolean readBackwards(long skipped, long limit, RowSink sink, Activity activity) {
    return false;
  }

  default long count(Activity activity) {
    RangeSink none = new RangeSink(Long.MAX_VALUE, 0, RowSink.of(row -> true));
    read(none, activity);
    return none.seen();
  }

  /**
   * Gives {@code candidates} the rows from {@code from} up to but not including {@code to}, in
   * order. A row may be left out if none of its values' texts contains {@code text} in any mix of
   * upper and lower case. The text of NULL is "NULL", and a blob has no text.
   */
  default void search(long from, long to, String text, Candidates candidates, Activity activity) {
    readRange(from, to - from, new NumberedSink(from, candidates), activity);
  }

  /**
   * Returns these rows as a query that can be sorted and filtered, or nothing if they do not come
   * from a SELECT.
   *
   * @param columns the names of the columns, as a sink was given them
   */
  default Optional<Query> query(List<String> columns) {
    return Optional.empty();
  }
}
