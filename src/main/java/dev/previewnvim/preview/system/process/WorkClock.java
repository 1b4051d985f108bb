package dev.previewnvim.preview.system.process;

import com.google.common.base.Stopwatch;
import com.google.common.base.Ticker;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * Measures how long a build takes, excluding the time spent waiting for Neovim or for another
 * build.
 */
public final class WorkClock {
  private final Stopwatch watch;
  private int waits;

  WorkClock(Ticker ticker) {
    watch = Stopwatch.createStarted(ticker);
  }

  public synchronized Duration elapsed() {
    return watch.elapsed();
  }

  /** Calls {@code waiting} with the clock paused, and returns its result. */
  public <T> T without(Supplier<T> waiting) {
    count(1);
    try {
      return waiting.get();
    } finally {
      count(-1);
    }
  }

  private synchronized void count(int step) {
    if (waits == 0) {
      watch.stop();
    }
    waits += step;
    if (waits == 0) {
      watch.start();
    }
  }
}
