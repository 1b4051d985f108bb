package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.source.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * How DuckDB reads the viewed file.
 *
 * @param query the SELECT that defines the view
 * @param parquet the call that reads the file if it is Parquet, whose rows have numbers, or else ""
 * @param remark what the user should know about how the file was read, or ""
 * @param copy the folder with the copy that is read in place of the file, or null
 */
record FileView(String query, String parquet, String remark, @Nullable Scratch copy) {
  void close() {
    if (copy != null) {
      copy.close();
    }
  }
}
