package dev.previewnvim.preview.format.sqlite;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.system.ProcessUsage;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Interrupts a connection that takes too much memory outside the Java heap. The driver's build of
 * SQLite keeps no memory statistics and so ignores {@code PRAGMA hard_heap_limit}. A timer measures
 * the process instead, which works only on Linux.
 */
final class NativeMemoryWatch implements AutoCloseable {
  /** The bytes that SQLite may take for one run: the size of the Java heap, up to 1 GB. */
  static final long LIMIT = Math.min(Runtime.getRuntime().maxMemory(), 1 << 30);

  private static final int POLL_MILLIS = 20;
  private static final ScheduledExecutorService TIMER =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("sqlite-memory").build());

  private final long baseline = ProcessUsage.nativeBytes();
  private final Runnable interrupt;
  private final Future<?> polling;
  private volatile boolean exceeded;
  private volatile boolean sorting;
  private volatile boolean progressed;
  private long writtenAtLastProgress;

  NativeMemoryWatch(Runnable interrupt) {
    this.interrupt = interrupt;
    polling =
        TIMER.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /**
   * Says whether the running statement sorts. SQLite spills sorted batches to disk, and then loads
   * one row of every batch in a single step that cannot be interrupted. With huge rows that is all
   * of the data. So bytes that a sort spills between two calls of {@link #progressed} count as
   * memory.
   */
  void setSorting(boolean sorts) {
    progressed = true;
    sorting = sorts;
  }

  /** Notes that SQLite has returned a row, or has run some thousands of instructions. */
  void progressed() {
    progressed = true;
  }

  private void poll() {
    long spilled = 0;
    if (sorting) {
      long written = ProcessUsage.writtenBytes();
      if (progressed) {
        progressed = false;
        writtenAtLastProgress = written;
      }
      spilled = written - writtenAtLastProgress;
    }
    if (Math.max(spilled, ProcessUsage.nativeBytes() - baseline) > LIMIT) {
      exceeded = true;
      interrupt.run();
    }
  }

  /** Throws a {@link Refusal} if the limit was passed at any time. */
  void check() {
    if (exceeded) {
      throw SizeLimits.exceeded("the memory that this SQL needs", LIMIT);
    }
  }

  @Override
  public void close() {
    polling.cancel(false);
  }
}
