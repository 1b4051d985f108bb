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
 * The single thread that owns the documents' state and never blocks. This interface also gives
 * access to the loop's clock, and to worker threads that may block. Any thread may call its
 * methods. Tests use a fake implementation.
 */
public interface EventLoop extends Executor {
  Ticker clock();

  Future<?> schedule(Duration delay, Runnable task);

  Executor workers();

  /**
   * Runs {@code work} on a worker thread, then calls {@code then} on the loop with the result or
   * the exception.
   */
  default <T> void inBackground(
      Callable<T> work, BiConsumer<@Nullable T, @Nullable Throwable> then) {
    workers()
        .execute(
            () -> {
              try {
                T value = work.call();
                execute(() -> then.accept(value, null));
              } catch (Exception
                  | StackOverflowError
                  | LinkageError
                  | AssertionError
                  | OutOfMemoryError e) {
                execute(() -> then.accept(null, e));
              }
            });
  }

  /** The production event loop, which uses real threads and the system clock. */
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

    /**
     * Runs {@code task} and logs its exception, which a scheduled executor would silently swallow.
     */
    private static void logged(Runnable task) {
      try {
        task.run();
      } catch (RuntimeException e) {
        LoggerFactory.getLogger(EventLoop.class).error("an internal error", e);
      } catch (OutOfMemoryError e) {
        // The documents' state may be half changed, so the handler that ends the host is called.
        Thread.currentThread()
            .getUncaughtExceptionHandler()
            .uncaughtException(Thread.currentThread(), e);
      }
    }
  }
}
