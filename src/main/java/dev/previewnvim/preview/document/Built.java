package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.problem.Findings;
import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a build ended.
 *
 * @param failure one line for the user; null after a success
 * @param result null if there is nothing new to show
 * @param output the result's file
 * @param provisional see {@link dev.previewnvim.preview.provider.Report}
 */
record Built(
    Outcome outcome,
    @Nullable String failure,
    @Nullable Result result,
    @Nullable Path output,
    Findings findings,
    Sources sources,
    Set<Path> inputs,
    boolean provisional) {

  /** A failure that no compiler's output explains. */
  static Built failed(Outcome outcome, String failure) {
    return new Built(
        outcome, failure, null, null, Findings.NONE, Sources.onDisk(), Set.of(), false);
  }

  /** An outcome for a build that ran no program. */
  static Outcome without(Path main, int code, String stderr) {
    return new Outcome(new Command(List.of(), FilePaths.folder(main), Map.of()), code, "", stderr);
  }

  boolean succeeded() {
    return failure == null;
  }
}
