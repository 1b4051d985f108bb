package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.process.WorkClock;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * A timer that counts only a build's working time. Time spent waiting for Neovim or for an output
 * lock does not count.
 */
final class Deadline {
  private final EventLoop loop;
  private final WorkClock clock;
  private @Nullable Future<?> timer;

  Deadline(EventLoop loop, WorkClock clock) {
    this.loop = loop;
    this.clock = clock;
  }

  /** Runs the action on the event loop once the build has worked for {@code time}. */
  void set(Duration time, Runnable action) {
    long left = time.minus(clock.elapsed()).toMillis();
    timer = loop.schedule(Duration.ofMillis(left), left > 0 ? () -> set(time, action) : action);
  }

  boolean isSet() {
    return timer != null;
  }

  void clear() {
    if (timer != null) {
      timer.cancel(false);
      timer = null;
    }
  }
}
