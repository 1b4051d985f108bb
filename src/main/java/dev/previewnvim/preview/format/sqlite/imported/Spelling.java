package dev.previewnvim.preview.format.sqlite.imported;

import com.google.common.primitives.Doubles;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable.Storage;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * The text of a cell whose copy in SQLite would be shown differently.
 *
 * @param written the text in the file, such as {@code 5%}
 * @param stored the text of the value in SQL, such as {@code 5}
 */
record Spelling(String written, String stored) {
  /**
   * Returns the spelling of an imported cell, or null if the cell's value in SQLite is shown with
   * the same text as the file has.
   */
  static @Nullable Spelling of(@Nullable Object cell, Storage storage) {
    Object value = stored(cell instanceof FormattedValue own ? own.value() : cell, storage);
    if (cell == null || cell.equals(value)) {
      return null;
    }
    String written = ValueText.of(cell);
    String stored = value == null ? "NULL" : ValueText.of(value);
    return written.equals(stored) && value != null ? null : new Spelling(written, stored);
  }

  /**
   * Returns the value that SQLite gives back after {@code value} was inserted into a column of the
   * type {@code storage}. For example, 5 comes back from a REAL column as 5.0.
   */
  private static @Nullable Object stored(@Nullable Object value, Storage storage) {
    if (value instanceof Double real) {
      // Adding zero drops the sign of a negative zero, as SQLite does.
      return real.isNaN() ? null : Double.valueOf(real + 0.0);
    } else if (value instanceof Long whole && storage == Storage.REAL) {
      return whole.doubleValue();
    } else if (value instanceof String text
        && (storage == Storage.INTEGER || storage == Storage.REAL)
        && text.matches("[-+.\\deE\\s]+")) {
      Double number = Doubles.tryParse(text);
      return number == null ? text : number;
    }
    return value;
  }

  /** Whether the difference is not worth a warning: 5 and 5.0, .5 and 0.5, or a blank and NULL. */
  boolean isSlight() {
    return written.isBlank()
        || stored.equals(written + ".0")
        || stored.equals(written.replaceFirst("^(-?)\\.", "$10."));
  }
}
