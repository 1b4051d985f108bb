package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.ProcessState;
import java.util.ArrayDeque;
import java.util.Deque;

/** Bounds the memory of the engines that wait, over all documents. Any thread may call it. */
final class EngineBudget {
  static final EngineBudget SHARED = new EngineBudget(6, 1L << 30);

  /** So many stay whatever their size, or the two engines of one document would end each other. */
  private static final int ONE_DOCUMENT = 2;

  private final int maxEngines;
  private final long maxBytes;

  /** The oldest comes first. */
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
   * Ends those that have waited longest. Where the system does not tell their memory, only their
   * number counts.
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
