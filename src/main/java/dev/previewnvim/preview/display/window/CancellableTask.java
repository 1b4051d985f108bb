package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.preview.system.FilePaths;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs blocking work for a view on a worker thread. Starting new work cancels the previous run. */
final class CancellableTask {
  private final DisplayContext context;
  private final Executor thread;
  private volatile @Nullable Run current;

  /**
   * One execution of the work, through which the work notices cancellation and delivers results.
   */
  final class Run {
    /**
     * Returns a new time limit for the work on one page. It also trips if this run is cancelled.
     */
    TimeLimit limit() {
      return new TimeLimit(() -> current != this);
    }

    /** Runs {@code step} on the view's thread, unless this run has been cancelled by then. */
    void deliver(Runnable step) {
      thread.execute(
          () -> {
            if (current == this) {
              step.run();
            }
          });
    }
  }

  CancellableTask(DisplayContext context, Executor thread) {
    this.context = context;
    this.thread = thread;
  }

  void start(Consumer<Run> work) {
    Run run = new Run();
    current = run;
    context
        .loop()
        .workers()
        .execute(
            () -> {
              try {
                work.accept(run);
              } catch (CancellationException e) {
                LoggerFactory.getLogger(CancellableTask.class).trace("an errand was cancelled", e);
              } catch (Refusal e) {
                context.warn(FilePaths.name(context.main()) + ": " + e.getMessage());
              }
            });
  }

  void cancel() {
    current = null;
  }
}
