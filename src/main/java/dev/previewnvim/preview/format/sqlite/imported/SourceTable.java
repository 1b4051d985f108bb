package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.format.sqlite.ExactNumbers;
import dev.previewnvim.preview.result.tables.Activity;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table in a file that is no database. Its methods may throw a {@link Refusal}. */
public interface SourceTable {
  /** How SQLite is to keep a column's values. */
  enum Storage {
    INTEGER("INTEGER"),
    REAL("REAL"),
    /** Numbers with more digits than either of those holds. */
    EXACT(ExactNumbers.DECLARATION),
    TEXT("TEXT"),
    /** Each value as it is. */
    ANY("");

    final String declaration;

    Storage(String declaration) {
      this.declaration = declaration;
    }
  }

  /**
   * A column, with its type as the schema shows it. Names may be repeated.
   *
   * @param caveat what the user should know before calculating with it, or an empty text
   */
  record Column(String name, String type, Storage storage, String caveat) {}

  /** Takes a row, and says whether more are wanted. */
  interface RowReader {
    boolean take(List<@Nullable Object> row);
  }

  String name();

  /** The lines above its header, or an empty text. */
  String title();

  List<Column> columns();

  long count();

  /** Reads the values of the columns with these indexes, which are in rising order. */
  void read(List<Integer> columns, RowReader reader, Activity activity) throws IOException;
}
