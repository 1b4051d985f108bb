package dev.previewnvim.preview.source;

/**
 * Refuses work that is about to fill the heap. A full heap would fail the work of every document,
 * so code that drives a library through a file asks here before a large allocation, and regularly
 * between small ones. The heap is measured, so memory that only the library knows of counts too.
 */
public final class HeapGuard {
  public static final long HEAP = Runtime.getRuntime().maxMemory();

  private static final long LIMIT = HEAP / 4 * 3;

  /**
   * The heap usage, in bytes, above which a check forces a garbage collection. It is somewhat
   * higher than {@link #LIMIT}, so that work close to the limit does not collect at every check.
   */
  private static final long COLLECT_AT = LIMIT + HEAP / 16;

  private HeapGuard() {}

  /** Throws a {@link Refusal} that names the limit if the heap is nearly full. */
  public static void check() {
    require(0);
  }

  /** Throws a {@link Refusal} that names the limit unless there is room for {@code bytes} more. */
  public static void require(long bytes) {
    if (bytes <= COLLECT_AT - used()) {
      return;
    }
    if (bytes <= LIMIT) {
      System.gc();
    }
    if (bytes > LIMIT - used()) {
      throw new Refusal(
          "it needs more memory than the limit of %d MB, which is three quarters of Java's heap"
              .formatted(LIMIT >> 20));
    }
  }

  /** Returns the refusal for work that ran out of memory in a library which no check can reach. */
  public static Refusal exhausted() {
    return new Refusal("it needs more memory than Java's heap of %d MB has".formatted(HEAP >> 20));
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
