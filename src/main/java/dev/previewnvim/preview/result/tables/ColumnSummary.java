package dev.previewnvim.preview.result.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of one column of a result.
 *
 * @param distinct the number of different values, not counting NULL
 * @param numbers the number of rows whose value is a number, of which {@code mean} is the mean
 * @param frequent the most frequent values other than NULL, with the most frequent first
 * @param remark a warning to show with the figures, as {@link RowSink#remark} describes, or ""
 */
public record ColumnSummary(
    long rows,
    long nulls,
    long distinct,
    @Nullable Object least,
    @Nullable Object greatest,
    long numbers,
    @Nullable Object mean,
    List<Frequency> frequent,
    String remark) {
  /** A value, and the number of rows that have it. */
  public record Frequency(Object value, long rows) {}
}
