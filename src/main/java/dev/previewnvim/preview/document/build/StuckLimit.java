package dev.previewnvim.preview.document.build;

import com.google.common.collect.Comparators;
import java.time.Duration;

/**
 * How long a build may keep newer text waiting. Half-typed text can send a compiler into an endless
 * loop, which only a cancellation ends. A document that is merely slow must still get its result.
 */
final class StuckLimit {
  private static final Duration LEAST = Duration.ofSeconds(5);
  private static final int TIMES_THE_SLOWEST = 4;

  private Duration usual = LEAST;

  /**
   * Nothing is known of a document before its first build has ended, and that one is the slowest.
   */
  private Duration limit = Duration.ofSeconds(30);

  Duration limit() {
    return limit;
  }

  /**
   * A build came to its end by itself. A quick failure says nothing of how long a success takes.
   */
  void finished(Duration took) {
    usual = Comparators.max(usual, took.multipliedBy(TIMES_THE_SLOWEST));
    limit = usual;
  }

  /** A build was given up. The next gets longer, in case the document has become that slow. */
  void ranOut() {
    limit = limit.multipliedBy(2);
  }
}
