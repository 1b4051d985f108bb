package dev.previewnvim.preview.format.duckdb;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.ValueText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A delimited text. The host's own reader has found its dialect and its header, since DuckDB's
 * detection may leave out the first rows.
 *
 * @param quotes whether a field may stand in double quotes
 * @param mayBeInPlace whether DuckDB can read the file itself, as far as the host can tell: the
 *     text is saved, is UTF-8, and has no {@code sep=} line and no spaces after its separators
 */
public record CsvInput(
    String table, Rows rows, char separator, boolean quotes, boolean mayBeInPlace, Header guess)
    implements DuckInput {
  /** The text's raw rows. An empty cell is null, and a blank row has no cells. */
  public interface Rows {
    /** Gives {@code reader} rows until it returns false. Returns a warning about them, or "". */
    @CanIgnoreReturnValue
    String read(Predicate<List<@Nullable Object>> reader) throws IOException;
  }

  /**
   * Where the data starts.
   *
   * @param skipped the number of rows above the data, not counting blank ones
   * @param names the name for each place in a row, or "" for none
   * @param title the text above the header
   */
  public record Header(long skipped, List<String> names, String title) {}

  /**
   * Returns the header for the user's choice.
   *
   * @param chosen the number of rows above the header, not counting blank ones, -1 for none, or
   *     null for the guess
   */
  Header header(@Nullable Long chosen, Activity activity) throws IOException {
    if (chosen == null) {
      return guess;
    }
    List<String> names = new ArrayList<>();
    AtomicLong index = new AtomicLong();
    rows.read(
        row -> {
          activity.check();
          if (index.get() == chosen) {
            row.forEach(cell -> names.add(ValueText.of(cell).strip()));
          }
          return row.isEmpty() || index.incrementAndGet() <= chosen;
        });
    return new Header(chosen + 1, names, "");
  }

  /** Returns the choice that makes a row of the table the header, after an earlier choice. */
  long choiceOf(long row, @Nullable Long chosen) {
    return row < 0 ? -1 : row + (chosen == null ? guess.skipped() : chosen + 1);
  }
}
