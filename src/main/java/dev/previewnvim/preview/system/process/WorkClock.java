package dev.previewnvim.preview.system.process;

import com.google.common.base.Stopwatch;
import com.google.common.base.Ticker;
import java.time.Duration;
import java.util.function.Supplier;

/** A build's own time, without what it spends waiting for Neovim or for another build. */
public final class WorkClock {
  private final Stopwatch watch;
  private int waits;

  WorkClock(Ticker ticker) {
    watch = Stopwatch.createStarted(ticker);
  }

  public synchronized Duration elapsed() {
    return watch.elapsed();
  }

  /** The clock stands still during the call. */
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
