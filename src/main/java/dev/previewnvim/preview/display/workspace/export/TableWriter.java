package dev.previewnvim.preview.display.workspace.export;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the rows of one result in one format, to a stream that the caller closes. */
interface TableWriter {
  void add(List<@Nullable Object> row) throws IOException;

  /** Writes whatever is held back, and the end of the table. */
  void finish() throws IOException;

  /** Returns a phrase for each kind of change that the format forced on names or values. */
  default List<String> changes() {
    return List.of();
  }
}
