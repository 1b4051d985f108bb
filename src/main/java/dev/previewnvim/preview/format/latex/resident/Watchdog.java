package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.system.process.Processes;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Ends one run of TeX if it stops making progress, as with an endless macro. Thread-safe. */
public final class Watchdog {
  /**
   * How long a run may go without progress.
   *
   * @param isProgress accepts the printed lines that show progress. A line counts only once, since
   *     a loop may print it again and again.
   */
  public record Limit(Duration time, Predicate<String> isProgress) {}

  private static final Executor THREADS = Processes.threadPool("watchdog");

  private final @Nullable Limit limit;
  private final Set<String> seen = ConcurrentHashMap.newKeySet();
  private volatile long lastProgress = System.nanoTime();
  private volatile boolean fired;

  /** Makes a watchdog, which does nothing if {@code limit} is null. */
  public Watchdog(@Nullable Limit limit) {
    this.limit = limit;
  }

  /** Takes a line that the run has printed. */
  public void note(String line) {
    if (limit != null && limit.isProgress().test(line) && seen.add(line)) {
      lastProgress = System.nanoTime();
    }
  }

  /** Watches the run until it is {@code over}, and calls {@code kill} if the limit passes. */
  public void start(CompletableFuture<?> over, Runnable kill) {
    if (limit == null || over.isDone()) {
      return;
    }
    long left = lastProgress + limit.time().toNanos() - System.nanoTime();
    if (left > 0) {
      CompletableFuture.delayedExecutor(left, TimeUnit.NANOSECONDS, THREADS)
          .execute(() -> start(over, kill));
    } else {
      fired = true;
      kill.run();
    }
  }

  public boolean hasFired() {
    return fired;
  }
}
