package dev.previewnvim.preview.display.workspace;

import com.google.common.util.concurrent.MoreExecutors;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.system.EventLoop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Runs the tasks of one database's {@link Workspace} on a worker thread, one at a time. Any thread
 * may call its methods.
 */
final class TaskQueue {
  /** The kind of a task, which decides which tasks it cancels and which can cancel it. */
  enum TaskKind {
    /**
     * Work that the user is not waiting for. A user's request cancels it, and it restarts
     * afterwards.
     */
    BACKGROUND,
    /** An update after the file has changed. A newer refresh cancels it. */
    REFRESH,
    /** A key that acts on the rows on the screen. Such keys are carried out in the order typed. */
    DETAIL,
    /**
     * A request to show a different result. It cancels earlier tasks that would only show
     * something.
     */
    REPLACING,
    /**
     * A task that may write to the database or to a file. A later task cancels neither this task
     * nor the user's requests that were queued before this task.
     */
    WRITING
  }

  /** Progress is reported only for a task that runs longer than this. */
  private static final Duration NOTICEABLE = Duration.ofMillis(200);

  private final EventLoop loop;
  private final Executor sequential;
  private final Consumer<String> busy;
  private final BiConsumer<TaskKind, Throwable> failed;
  private final List<Task> unfinished = new ArrayList<>();

  /**
   * Creates an empty queue.
   *
   * @param busy receives the progress text of a slow task, and "" when that task ends
   * @param failed receives what a task threw, unless a later task had cancelled that task
   */
  TaskQueue(EventLoop loop, Consumer<String> busy, BiConsumer<TaskKind, Throwable> failed) {
    this.loop = loop;
    this.sequential = MoreExecutors.newSequentialExecutor(loop.workers());
    this.busy = busy;
    this.failed = failed;
  }

  private final class Task {
    final TaskKind kind;
    final Consumer<Activity> work;
    final Activity activity = new Activity(this::report);
    boolean protectedFromLater;
    volatile boolean replaced;
    private String progress = "running";
    private boolean announced;
    private boolean done;

    Task(TaskKind kind, Consumer<Activity> work) {
      this.kind = kind;
      this.work = work;
    }

    void run() {
      Future<?> timer = loop.schedule(NOTICEABLE, this::announce);
      try {
        activity.check();
        work.accept(activity);
      } catch (RuntimeException | LinkageError | StackOverflowError | OutOfMemoryError e) {
        if (!replaced) {
          failed.accept(kind, e instanceof OutOfMemoryError ? HeapGuard.exhausted() : e);
        }
      } finally {
        timer.cancel(false);
        finish();
        forget(this);
      }
    }

    private synchronized void announce() {
      announced = !done && kind != TaskKind.BACKGROUND;
      if (announced) {
        busy.accept(progress);
      }
    }

    private synchronized void report(String text) {
      if (announced && !text.equals(progress)) {
        busy.accept(text);
      }
      progress = text;
    }

    private synchronized void finish() {
      done = true;
      if (announced) {
        busy.accept("");
      }
    }
  }

  synchronized void submit(TaskKind kind, Consumer<Activity> work) {
    List<Task> resumed = new ArrayList<>();
    for (Task earlier : unfinished) {
      if (!earlier.activity.isStopped() && replaces(kind, earlier)) {
        earlier.replaced = true;
        earlier.activity.stop();
        if (earlier.kind == TaskKind.BACKGROUND && kind != TaskKind.BACKGROUND) {
          resumed.add(earlier);
        }
      }
      earlier.protectedFromLater |= kind == TaskKind.WRITING;
    }
    enqueue(new Task(kind, work));
    resumed.forEach(task -> enqueue(new Task(task.kind, task.work)));
  }

  private static boolean replaces(TaskKind later, Task earlier) {
    return switch (earlier.kind) {
      case BACKGROUND -> later != TaskKind.REFRESH;
      case REFRESH -> later == TaskKind.REFRESH;
      case DETAIL, REPLACING -> later == TaskKind.REPLACING && !earlier.protectedFromLater;
      case WRITING -> false;
    };
  }

  private void enqueue(Task task) {
    unfinished.add(task);
    sequential.execute(task::run);
  }

  private synchronized void forget(Task task) {
    unfinished.remove(task);
  }

  synchronized void stopAll() {
    unfinished.forEach(task -> task.activity.stop());
  }

  /** Cancels every task, except those that may write and those queued before one that may. */
  synchronized void dropReading() {
    for (Task task : unfinished) {
      if (task.kind != TaskKind.WRITING && !task.protectedFromLater) {
        task.replaced = true;
        task.activity.stop();
      }
    }
  }
}
