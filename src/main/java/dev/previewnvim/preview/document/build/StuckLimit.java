package dev.previewnvim.preview.document.build;

import com.google.common.collect.Comparators;
import java.time.Duration;

/**
 * How long a build may run while newer edits wait for it, before it is cancelled as stuck. A limit
 * is needed because half-typed text can send a compiler into an endless loop. The limit adapts to
 * the build times, so that a document that is merely slow still gets its result.
 */
final class StuckLimit {
  private static final Duration LEAST = Duration.ofSeconds(5);
  private static final int TIMES_THE_SLOWEST = 4;

  private Duration usual = LEAST;

  /**
   * The current limit. It starts high, since a document's first build is its slowest and no build
   * time is known yet.
   */
  private Duration limit = Duration.ofSeconds(30);

  Duration limit() {
    return limit;
  }

  /**
   * Records the duration of a build that was not cancelled. The limit that is derived from these
   * durations never shrinks, since a quick failure says nothing about how long a success takes.
   */
  void finished(Duration took) {
    usual = Comparators.max(usual, took.multipliedBy(TIMES_THE_SLOWEST));
    limit = usual;
  }

  /**
   * Doubles the limit after a build was cancelled as stuck, in case the document has really become
   * that slow.
   */
  void ranOut() {
    limit = limit.multipliedBy(2);
  }
}
