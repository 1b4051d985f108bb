package dev.previewnvim.preview.result.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes rows as they are read. */
public interface RowSink {
  /** Starts a new result, which replaces any rows that the sink received before. */
  void begin(List<String> columns);

  /** Receives a row with one value for each column, and returns whether more rows are wanted. */
  boolean add(List<@Nullable Object> row);

  /**
   * Receives, after the rows, what a user must know to read them rightly, or "" if there is
   * nothing. A sink that shows the user no result ignores it.
   */
  default void remark(String text) {}
}
