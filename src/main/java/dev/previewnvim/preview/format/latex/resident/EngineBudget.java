package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.ProcessState;
import java.util.ArrayDeque;
import java.util.Deque;

/** Limits the number and the memory of the waiting engines of all documents. Thread-safe. */
final class EngineBudget {
  static final EngineBudget SHARED = new EngineBudget(6, 1L << 30);

  /**
   * This many engines are kept whatever their memory. Otherwise the two engines of one large
   * document would keep evicting each other.
   */
  private static final int ONE_DOCUMENT = 2;

  private final int maxEngines;
  private final long maxBytes;

  /** The engines in the order in which they began to wait. */
  private final Deque<Child> waiting = new ArrayDeque<>();

  EngineBudget(int maxEngines, long maxBytes) {
    this.maxEngines = maxEngines;
    this.maxBytes = maxBytes;
  }

  synchronized void add(Child engine) {
    waiting.remove(engine);
    waiting.add(engine);
    enforce();
  }

  synchronized void remove(Child engine) {
    waiting.remove(engine);
  }

  /**
   * Stops the engines that have waited longest until the limits hold. On a system that does not
   * report a process's memory, only the number of engines is limited.
   */
  synchronized void enforce() {
    waiting.removeIf(engine -> !engine.isAlive());
    while (waiting.size() > maxEngines || (waiting.size() > ONE_DOCUMENT && bytes() > maxBytes)) {
      waiting.remove().stop();
    }
  }

  private long bytes() {
    return waiting.stream()
        .mapToLong(engine -> new ProcessState(engine.handle()).residentBytes())
        .sum();
  }
}
