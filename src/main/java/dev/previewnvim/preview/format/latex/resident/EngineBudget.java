package dev.previewnvim.preview.format.latex.resident;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Limits the number and the memory of the waiting engines of all documents. Thread-safe. */
final class EngineBudget {
  static final EngineBudget SHARED = new EngineBudget(6, 1L << 30);

  /**
   * This many engines are kept whatever their memory. Otherwise the two engines of one large
   * document would keep evicting each other.
   */
  private static final int ONE_DOCUMENT = 2;

  /** An engine, together with the checkpoints that it has made. */
  interface Tenant {
    boolean isAlive();

    /** Whether a build is using the engine, which therefore must not be stopped. */
    boolean isClaimed();

    /** Returns the memory in use, or 0 on a system that does not report it. */
    long residentBytes();

    /** Gives up one checkpoint, and returns false if none can be spared. */
    boolean shrink();

    void stop();
  }

  private final int maxEngines;
  private final long maxBytes;

  /** The engines, with the one that was used longest ago first. */
  private final Set<Tenant> tenants = Collections.synchronizedSet(new LinkedHashSet<>());

  EngineBudget(int maxEngines, long maxBytes) {
    this.maxEngines = maxEngines;
    this.maxBytes = maxBytes;
  }

  /** Counts {@code engine}, as the one that was used last. */
  void add(Tenant engine) {
    tenants.remove(engine);
    tenants.add(engine);
  }

  void remove(Tenant engine) {
    tenants.remove(engine);
  }

  /**
   * Takes checkpoints from the engines that were used longest ago, and then stops those engines,
   * until the limits hold. The caller must hold no engine's lock.
   */
  synchronized void enforce() {
    List<Tenant> waiting = new ArrayList<>(tenants);
    waiting.removeIf(engine -> !engine.isAlive());
    while (bytes(waiting) > maxBytes && waiting.stream().anyMatch(Tenant::shrink)) {
      // Each round has dropped one checkpoint.
    }
    waiting.removeIf(Tenant::isClaimed);
    while (waiting.size() > maxEngines
        || (waiting.size() > ONE_DOCUMENT && bytes(waiting) > maxBytes)) {
      waiting.remove(0).stop();
    }
  }

  private static long bytes(List<Tenant> engines) {
    return engines.stream().mapToLong(Tenant::residentBytes).sum();
  }
}
