package dev.previewnvim.preview.result.tables;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a run of SQL did.
 *
 * @param rows all that the sink got the first of, or null if no statement gave rows
 * @param steps each statement, in order
 * @param changed whether the database was opened for writing
 */
public record Answer(@Nullable RowSource rows, List<Step> steps, boolean changed) {
  /**
   * A statement that ran.
   *
   * @param rows how many it changed, or null if it is not of a kind that changes rows
   * @param undoes it is a ROLLBACK
   */
  public record Step(Excerpt sql, @Nullable Long rows, boolean undoes) {}

  /** A few words on what changed. */
  public String summary() {
    List<Long> counts = steps.stream().map(Step::rows).filter(Objects::nonNull).toList();
    if (steps.stream().anyMatch(Step::undoes)) {
      return "done, with a ROLLBACK";
    }
    long total = counts.stream().mapToLong(Long::longValue).sum();
    return counts.isEmpty() ? "done" : ValueText.count(total, "row") + " changed";
  }
}
