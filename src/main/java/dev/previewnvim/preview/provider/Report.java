package dev.previewnvim.preview.provider;

import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.process.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What one build made.
 *
 * @param outcome the build failed unless its code is 0
 * @param outputs the result where the tool really put it, then any further pages
 * @param inputs the user's files that the build read or looked for in vain, and none that it wrote.
 *     A watch follows these; after a failure, the earlier ones as well
 * @param provisional the result is worth showing, but a {@link Job.Kind#FOLLOW_UP} must complete it
 */
public record Report(
    Outcome outcome,
    List<Path> outputs,
    List<Problem> problems,
    Set<Path> inputs,
    boolean provisional) {

  public Report(Outcome outcome, List<Path> outputs, List<Problem> problems, Set<Path> inputs) {
    this(outcome, outputs, problems, inputs, false);
  }
}
