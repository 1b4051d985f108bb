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
   * @param undone whether a later ROLLBACK has undone the statement
   */
  public record Step(Excerpt sql, @Nullable Long rows, boolean undone) {
    /** Returns what became of the statement, such as "2 rows changed". */
    public String outcome() {
      if (undone) {
        return "rolled back";
      }
      return rows == null ? "done" : ValueText.count(rows, "row") + " changed";
    }
  }

  /** Returns a short summary for the user, such as "3 rows changed". */
  public String summary() {
    List<Long> counts =
        steps.stream()
            .filter(step -> !step.undone())
            .map(Step::rows)
            .filter(Objects::nonNull)
            .toList();
    long total = counts.stream().mapToLong(Long::longValue).sum();
    String lasting = counts.isEmpty() ? "done" : ValueText.count(total, "row") + " changed";
    return steps.stream().anyMatch(Step::undone) ? lasting + ", with a ROLLBACK" : lasting;
  }
}
