package dev.previewnvim.preview.display.window.pages;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Tells when pages that were drawn with stand-ins can be drawn with the system's own fonts. */
public final class FontNews {
  private static final Set<Runnable> LISTENERS = ConcurrentHashMap.newKeySet();

  private FontNews() {}

  /** The listener may run on any thread, and runs at most once. */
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
