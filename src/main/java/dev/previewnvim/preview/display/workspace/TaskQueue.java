package dev.previewnvim.preview.display.workspace;

import com.google.common.util.concurrent.MoreExecutors;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.system.EventLoop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Runs a workspace's work on a worker, one task at a time. Any thread may call it. */
final class TaskQueue {
  /** How a task gets on with the others. */
  enum Manner {
    /** Nobody waits for it. It gives way to what the user asks for, and starts again after that. */
    BACKGROUND,
    /** It follows a change to the file. A newer one replaces it. */
    REFRESH,
    /** It is about the rows that are shown. */
    DETAIL,
    /** It shows something else, so those that would only show something are dropped. */
    REPLACING,
    /** It may write. No later task drops it, or what it comes after. */
    FIRM
  }

  /** Quicker work is not worth a word. */
  private static final Duration NOTICEABLE = Duration.ofMillis(200);

  private final EventLoop loop;
  private final Executor inTurn;
  private final Consumer<String> busy;
  private final BiConsumer<Manner, Throwable> failed;
  private final List<Task> unfinished = new ArrayList<>();

  /**
   * @param busy hears what is taking long, and then an empty text
   * @param failed hears what a task threw, unless it was merely replaced
   */
  TaskQueue(EventLoop loop, Consumer<String> busy, BiConsumer<Manner, Throwable> failed) {
    this.loop = loop;
    this.inTurn = MoreExecutors.newSequentialExecutor(loop.workers());
    this.busy = busy;
    this.failed = failed;
  }

  private final class Task {
    final Manner manner;
    final Consumer<Activity> work;
    final Activity activity = new Activity(this::report);
    boolean protectedFromLater;
    volatile boolean replaced;
    private String progress = "running";
    private boolean announced;
    private boolean done;

    Task(Manner manner, Consumer<Activity> work) {
      this.manner = manner;
      this.work = work;
    }

    void run() {
      Future<?> timer = loop.schedule(NOTICEABLE, this::announce);
      try {
        activity.check();
        work.accept(activity);
      } catch (RuntimeException | LinkageError | StackOverflowError e) {
        if (!replaced) {
          failed.accept(manner, e);
        }
      } finally {
        timer.cancel(false);
        finish();
        forget(this);
      }
    }

    private synchronized void announce() {
      announced = !done && manner != Manner.BACKGROUND;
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

  synchronized void submit(Manner manner, Consumer<Activity> work) {
    List<Task> resumed = new ArrayList<>();
    for (Task earlier : unfinished) {
      if (!earlier.activity.isStopped() && replaces(manner, earlier)) {
        earlier.replaced = true;
        earlier.activity.stop();
        if (earlier.manner == Manner.BACKGROUND && manner != Manner.BACKGROUND) {
          resumed.add(earlier);
        }
      }
      earlier.protectedFromLater |= manner == Manner.FIRM;
    }
    enqueue(new Task(manner, work));
    resumed.forEach(task -> enqueue(new Task(task.manner, task.work)));
  }

  private static boolean replaces(Manner later, Task earlier) {
    return switch (earlier.manner) {
      case BACKGROUND -> later != Manner.REFRESH;
      case REFRESH -> later == Manner.REFRESH;
      case DETAIL, REPLACING -> later == Manner.REPLACING && !earlier.protectedFromLater;
      case FIRM -> false;
    };
  }

  private void enqueue(Task task) {
    unfinished.add(task);
    inTurn.execute(task::run);
  }

  private synchronized void forget(Task task) {
    unfinished.remove(task);
  }

  synchronized void stopAll() {
    unfinished.forEach(task -> task.activity.stop());
  }

  /** Drops all but what may write and what that depends on. */
  synchronized void dropReading() {
    for (Task task : unfinished) {
      if (task.manner != Manner.FIRM && !task.protectedFromLater) {
        task.replaced = true;
        task.activity.stop();
      }
    }
  }
}
