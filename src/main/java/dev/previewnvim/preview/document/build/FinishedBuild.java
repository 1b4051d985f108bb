package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.result.Findings;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.process.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A result, with what the user is told of it.
 *
 * @param findings its problems, fit to publish, or those that the user's own parser found
 * @param failure one line, or null after a success
 * @param sources the text that it was made from
 */
public record FinishedBuild(
    Result result, Findings findings, @Nullable String failure, Sources sources) {
  /** A failure that no compiler's output explains. */
  static FinishedBuild failed(Outcome outcome, String failure) {
    return new FinishedBuild(Result.failed(outcome), Findings.NONE, failure, Sources.onDisk());
  }
}
