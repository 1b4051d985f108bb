package dev.previewnvim.preview.display.workspace;

import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Consecutive rows of a result.
 *
 * @param first the index of the first of the rows, as {@link Pager} counts them
 * @param remark a warning to show with the rows, as {@code RowSink.remark} describes, or ""
 */
record Fetched(
    List<String> columns, long first, List<List<Cell>> rows, Duration took, String remark) {
  /** Returns the index after the last of the rows. */
  long end() {
    return first + rows.size();
  }

  boolean has(long row) {
    return row >= first && row < end();
  }

  /** Returns {@code row} if it is one of these rows, and otherwise the index of the nearest one. */
  long nearest(long row) {
    return Math.max(first, Math.min(row, end() - 1));
  }

  List<Cell> row(long row) {
    return rows.get((int) (row - first));
  }

  Fetched movedTo(long newFirst) {
    return new Fetched(columns, newFirst, rows, took, remark);
  }

  Fetched without(int column) {
    return new Fetched(
        without(columns, column),
        first,
        Lists.transform(rows, row -> without(row, column)),
        took,
        remark);
  }

  private static <T> List<T> without(List<T> items, int index) {
    List<T> rest = new ArrayList<>(items);
    rest.remove(index);
    return rest;
  }

  /**
   * Whether every row whose index both this reading and {@code other} cover has the same cells in
   * both.
   */
  boolean agreesWith(Fetched other) {
    return LongStream.range(Math.max(first, other.first), Math.min(end(), other.end()))
        .allMatch(index -> row(index).equals(other.row(index)));
  }
}
