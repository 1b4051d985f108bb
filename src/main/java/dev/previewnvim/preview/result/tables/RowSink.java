package dev.previewnvim.preview.result.tables;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes rows as they are read. */
public interface RowSink {
  /** Returns a sink that gives each row to {@code add}, and ignores everything else. */
  static RowSink of(Predicate<List<@Nullable Object>> add) {
    return new RowSink() {
      @Override
      public void begin(List<String> columns) {}

      @Override
      public boolean add(List<@Nullable Object> row) {
        return add.test(row);
      }
    };
  }

  /** Starts a new result, which replaces any rows that the sink received before. */
  void begin(List<String> columns);

  /**
   * Returns true if the values of the next row are not needed, and then counts that row as
   * received. A source for which loading a row is costly asks before each row. Any other never
   * asks.
   */
  default boolean skip() {
    return false;
  }

  /** Receives a row with one value for each column, and returns whether more rows are wanted. */
  boolean add(List<@Nullable Object> row);

  /**
   * Receives a warning about the rows after the last of them, such as that a column of numbers
   * holds text. The text is "" if there is no warning. A sink that shows the user no result ignores
   * it.
   */
  default void remark(String text) {}
}
