package dev.previewnvim.preview.document;

import dev.previewnvim.preview.disk.DiskWatcher;
import dev.previewnvim.preview.web.Pages;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What all documents share.
 *
 * @param loop the documents' thread, which owns their state and never blocks
 * @param workers threads that may block
 */
@Singleton
record Services(
    ScheduledExecutorService loop,
    ExecutorService workers,
    Front front,
    Fields fields,
    Outputs outputs,
    Mirrors mirrors,
    DiskWatcher disk,
    Pages pages) {
  private static final Logger LOG = LoggerFactory.getLogger(Services.class);

  @Inject
  Services {}

  /** A scheduled executor would swallow the task's exception. */
  void onLoop(Runnable task) {
    loop.execute(
        () -> {
          try {
            task.run();
          } catch (RuntimeException e) {
            LOG.error("an internal error", e);
          }
        });
  }

  /** Runs the work on a worker, and hands its result or its exception to the documents' thread. */
  <T> void inBackground(Callable<T> work, BiConsumer<@Nullable T, @Nullable Throwable> then) {
    workers.execute(
        () -> {
          try {
            T result = work.call();
            onLoop(() -> then.accept(result, null));
          } catch (Exception | StackOverflowError | LinkageError | AssertionError e) {
            onLoop(() -> then.accept(null, Failures.unwrap(e)));
          }
        });
  }
}
