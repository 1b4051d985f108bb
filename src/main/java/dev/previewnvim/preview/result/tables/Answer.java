package dev.previewnvim.preview.result.tables;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a successful run of SQL.
 *
 * @param rows reads the full result of the last statement that returned rows, or null if no
 *     statement did
 * @param steps the statements that ran, in order
 * @param changed whether the database was opened for writing
 */
public record Answer(@Nullable RowSource rows, List<Step> steps, boolean changed) {
  /**
   * A statement that ran.
   *
   * @param rows the number of rows changed, or null if the statement is not an INSERT, REPLACE,
   *     UPDATE or DELETE
   * @param undoes whether the statement is a ROLLBACK
   */
  public record Step(Excerpt sql, @Nullable Long rows, boolean undoes) {}

  /** Returns a short summary for the user, such as "3 rows changed". */
  public String summary() {
    List<Long> counts = steps.stream().map(Step::rows).filter(Objects::nonNull).toList();
    if (steps.stream().anyMatch(Step::undoes)) {
      return "done, with a ROLLBACK";
    }
    long total = counts.stream().mapToLong(Long::longValue).sum();
    return counts.isEmpty() ? "done" : ValueText.count(total, "row") + " changed";
  }
}
