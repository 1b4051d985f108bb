package dev.previewnvim.preview.source;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Aborts the work on one page if it takes too long or has been cancelled. */
public final class TimeLimit {
  public static final Duration MAX = Duration.ofSeconds(10);

  private final BooleanSupplier cancelled;
  private final long end = System.nanoTime() + MAX.toNanos();

  public TimeLimit(BooleanSupplier cancelled) {
    this.cancelled = cancelled;
  }

  /** Returns a limit for work that only the time can end. */
  public static TimeLimit uncancelled() {
    return new TimeLimit(() -> false);
  }

  public static Refusal exceeded() {
    return new Refusal("it takes more than " + MAX.toSeconds() + " seconds");
  }

  public void check() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    if (System.nanoTime() - end > 0) {
      throw exceeded();
    }
  }

  /** Does the same as {@link #check}, and also refuses a page that is filling the heap. */
  public void checkWithHeap() {
    check();
    HeapGuard.check();
  }
}
