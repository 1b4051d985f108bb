package dev.previewnvim.preview.display.window.snippets;

import dev.previewnvim.preview.system.EventLoop;
import java.time.Duration;

/** A short time in which work that can wait is put off. Use it on one thread. */
final class Delay {
  private static final Duration LENGTH = Duration.ofMillis(350);

  private final EventLoop loop;
  private final Runnable onEnd;
  private long endsAt;

  /** Creates a timer that calls {@code onEnd}, on the event loop, when the delay may have ended. */
  Delay(EventLoop loop, Runnable onEnd) {
    this.loop = loop;
    this.onEnd = onEnd;
    this.endsAt = loop.clock().read();
  }

  void restart() {
    endsAt = loop.clock().read() + LENGTH.toNanos();
    var unused = loop.schedule(LENGTH, onEnd);
  }

  boolean isRunning() {
    return endsAt - loop.clock().read() > 0;
  }
}
