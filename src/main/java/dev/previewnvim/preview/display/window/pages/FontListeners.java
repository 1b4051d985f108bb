package dev.previewnvim.preview.display.window.pages;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Notifies listeners when the system's fonts have become available, so that pages that were drawn
 * with fallback fonts can be drawn again.
 */
public final class FontListeners {
  private static final Set<Runnable> LISTENERS = ConcurrentHashMap.newKeySet();

  private FontListeners() {}

  /** Adds a listener. It is called at most once, and on any thread. */
  public static void listen(Runnable listener) {
    LISTENERS.add(listener);
  }

  public static void forget(Runnable listener) {
    LISTENERS.remove(listener);
  }

  static void announce() {
    LISTENERS.forEach(Runnable::run);
  }
}
