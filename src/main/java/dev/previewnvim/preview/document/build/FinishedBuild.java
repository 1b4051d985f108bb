package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.result.Findings;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.process.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A build's result, together with what the user is told about it.
 *
 * @param findings the problems to publish, from the converter or from the user's own parser
 * @param failure a one-line description of the failure, or null after a success
 * @param sources the source texts that the result was built from
 */
public record FinishedBuild(
    Result result, Findings findings, @Nullable String failure, Sources sources) {
  /** Returns a failed build with no problems, for a failure that no compiler output explains. */
  static FinishedBuild failed(Outcome outcome, String failure) {
    return new FinishedBuild(Result.failed(outcome), Findings.NONE, failure, Sources.onDisk());
  }
}
