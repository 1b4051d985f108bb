package dev.previewnvim.preview.document;

import dev.previewnvim.preview.document.build.FinishedBuild;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Findings;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether the displays are to show a document as failed, and the problems that they list. */
record BuildStatus(boolean failed, List<Problem> problems) {
  /** {@code draft} is the latest since {@code build}, which is the last to have finished. */
  static BuildStatus of(@Nullable FinishedBuild build, @Nullable Draft draft, Path main) {
    Findings findings = build == null ? Findings.NONE : build.findings();
    if (draft != null) {
      // The errors of a draft replace those of the last build, as they do in the editor.
      return new BuildStatus(
          !draft.errors().isEmpty(), findings.withErrors(draft.errors()).problems());
    }
    String failure = build == null ? null : build.failure();
    // If the build failed without reporting an error in the source, list the failure itself as a
    // problem with no position.
    return new BuildStatus(
        failure != null,
        failure == null || findings.errors() > 0
            ? findings.problems()
            : List.of(Span.nowhere(main).error(failure)));
  }
}
