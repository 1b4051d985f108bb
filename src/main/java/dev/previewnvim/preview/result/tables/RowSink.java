package dev.previewnvim.preview.result.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes rows as they are read. */
public interface RowSink {
  /** A result starts. It takes the place of any rows that came before. */
  void begin(List<String> columns);

  /** Takes a value for each column, and says whether more rows are wanted. */
  boolean add(List<@Nullable Object> row);
}
