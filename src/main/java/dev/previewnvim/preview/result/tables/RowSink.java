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
   * Receives a warning about the rows after the last of them, such as that a column of numbers
   * holds text. The text is "" if there is no warning. A sink that shows the user no result ignores
   * it.
   */
  default void remark(String text) {}
}
