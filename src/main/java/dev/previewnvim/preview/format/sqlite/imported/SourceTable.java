package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.format.sqlite.ExactNumbers;
import dev.previewnvim.preview.result.tables.Activity;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table in a file that is not a database, such as CSV or Parquet. Any method may throw a {@code
 * Refusal}.
 */
public interface SourceTable {
  /** How a column's values are stored when the table is copied into SQLite. */
  enum Storage {
    INTEGER("INTEGER"),
    REAL("REAL"),
    /** Numbers with more digits than INTEGER or REAL can hold. */
    EXACT(ExactNumbers.DECLARATION),
    TEXT("TEXT"),
    /** No declared type, so SQLite converts no value. */
    ANY("");

    final String declaration;

    Storage(String declaration) {
      this.declaration = declaration;
    }
  }

  /**
   * A column of a source table. Two columns may have the same name.
   *
   * @param type the type that the schema list shows
   * @param caveat a warning for a user who calculates with the column, or ""
   */
  record Column(String name, String type, Storage storage, String caveat) {}

  /** Receives rows one at a time, and returns false to stop the reading. */
  interface RowReader {
    boolean take(List<@Nullable Object> row);
  }

  String name();

  /** Returns the lines of text above the table's header, or "" if there are none. */
  String title();

  List<Column> columns();

  long count();

  /**
   * Gives {@code reader} each row from the row {@code from} on, reduced to {@code columns}, whose
   * indexes must be in ascending order.
   */
  void read(List<Integer> columns, long from, RowReader reader, Activity activity)
      throws IOException;
}
