package dev.previewnvim.preview.format.sqlite.imported;

import java.io.IOException;

/**
 * The rows of a sheet or a delimited text, before headers and types are inferred. Rows may differ
 * in length, and an empty cell is null.
 */
public interface RawRows {
  void read(SourceTable.RowReader reader) throws IOException;
}
