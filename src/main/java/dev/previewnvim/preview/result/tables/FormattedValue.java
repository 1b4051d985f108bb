package dev.previewnvim.preview.result.tables;

import org.jspecify.annotations.Nullable;

/**
 * A number or a boolean together with the text that the file uses for it, such as {@code 1.50}.
 *
 * @param value the value in SQL: a {@code Long}, a {@code Double}, a {@code String} of digits too
 *     long for either, or null for a missing-value marker such as {@code NA}
 */
public record FormattedValue(String text, @Nullable Object value) {
  /** Returns a spreadsheet's formula that was never calculated. It is NULL in SQL. */
  public static FormattedValue uncalculated(String formula) {
    return new FormattedValue("=" + formula, null);
  }

  public boolean isUncalculated() {
    return value == null && text.startsWith("=");
  }
}
