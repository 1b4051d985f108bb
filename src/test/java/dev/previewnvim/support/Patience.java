package dev.previewnvim.support;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** How long and how often the tests look for a condition. */
public final class Patience {
  public static final Duration LIMIT =
      Duration.ofSeconds(Long.parseLong(System.getenv().getOrDefault("TEST_PATIENCE", "90")));

  private Patience() {}

  /** It looks ever less often, so that a long wait leaves the processor to what is waited for. */
  public static ConditionFactory soon() {
    return Awaitility.await()
        .pollDelay(Duration.ZERO)
        .pollInterval((count, last) -> Duration.ofMillis(Math.min(5 + count, 50)))
        .atMost(LIMIT);
  }
}
