package dev.previewnvim.preview.display.window.snippets;

import dev.previewnvim.preview.system.EventLoop;
import java.time.Duration;

/** Tells whether the user is typing. Use it on one thread. */
final class TypingPause {
  private static final Duration PAUSE = Duration.ofMillis(350);

  private final EventLoop loop;
  private final Runnable onPause;
  private String version = "";
  private long endsAt;

  /**
   * Creates a timer that calls {@code onPause}, on the event loop, when typing may have stopped.
   */
  TypingPause(EventLoop loop, Runnable onPause) {
    this.loop = loop;
    this.onPause = onPause;
    this.endsAt = loop.clock().read();
  }

  /** Whether the text, which is now at the version {@code current}, has changed a moment ago. */
  boolean isTyping(String current) {
    long now = loop.clock().read();
    if (!version.isEmpty() && !version.equals(current)) {
      endsAt = now + PAUSE.toNanos();
      var unused = loop.schedule(PAUSE, onPause);
    }
    version = current;
    return endsAt - now > 0;
  }
}
