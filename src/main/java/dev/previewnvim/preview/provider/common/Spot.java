package dev.previewnvim.preview.provider.common;

import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.problem.Severity;
import java.nio.file.Path;

/** A problem's place, in the units of {@link Problem}. */
public record Spot(Path file, int line, int column, int endLine, int endColumn) {
  /** A whole line; one before the first is the first. */
  public static Spot line(Path file, int line) {
    int inside = Math.max(line, 0);
    return new Spot(file, inside, Problem.UNKNOWN, inside, Problem.UNKNOWN);
  }

  public Problem problem(Severity severity, String message) {
    return new Problem(file, line, column, endLine, endColumn, severity, message, "");
  }

  public Problem error(String message) {
    return problem(Severity.ERROR, message);
  }
}
