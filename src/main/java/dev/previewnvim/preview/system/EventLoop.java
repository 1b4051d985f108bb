package dev.previewnvim.preview.system;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.base.Ticker;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The one thread that owns the documents' state and never blocks, with its clock and with the
 * workers that may block. Any thread may call it. Tests put a fake in its place.
 */
public interface EventLoop extends Executor {
  Ticker clock();

  Future<?> schedule(Duration delay, Runnable task);

  Executor workers();

  /** Runs the work on a worker, and hands its value or its exception to the loop. */
  default <T> void inBackground(
      Callable<T> work, BiConsumer<@Nullable T, @Nullable Throwable> then) {
    workers()
        .execute(
            () -> {
              try {
                T value = work.call();
                execute(() -> then.accept(value, null));
              } catch (Exception | StackOverflowError | LinkageError | AssertionError e) {
                execute(() -> then.accept(null, e));
              }
            });
  }

  /** The loop of real threads, on the system's clock. */
  record Threads(ScheduledExecutorService thread, Executor workers) implements EventLoop {
    @Override
    public Ticker clock() {
      return Ticker.systemTicker();
    }

    @Override
    public void execute(Runnable task) {
      thread.execute(() -> logged(task));
    }

    @Override
    public Future<?> schedule(Duration delay, Runnable task) {
      return thread.schedule(() -> logged(task), delay.toMillis(), MILLISECONDS);
    }

    /** A scheduled executor would swallow the task's exception. */
    private static void logged(Runnable task) {
      try {
        task.run();
      } catch (RuntimeException e) {
        LoggerFactory.getLogger(EventLoop.class).error("an internal error", e);
      }
    }
  }
}
