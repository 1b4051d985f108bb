package dev.previewnvim.preview.format.sqlite.imported;

import java.io.IOException;

/**
 * The rows of a sheet or of a text as they stand: of any length, and with null for an empty cell.
 */
public interface RawRows {
  void read(SourceTable.RowReader reader) throws IOException;
}
