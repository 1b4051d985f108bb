package dev.previewnvim.support;

import com.google.common.base.Ticker;
import dev.previewnvim.preview.system.EventLoop;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/**
 * An event loop on the test's own thread. Its clock moves only when told to, and a worker's work is
 * done only when the test asks.
 */
public final class FakeLoop implements EventLoop {
  private record Timer(long due, FutureTask<?> future, Runnable task) {}

  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private final Deque<Runnable> work = new ArrayDeque<>();
  private final Queue<Timer> timers = new PriorityQueue<>(Comparator.comparingLong(Timer::due));
  private long now;

  @Override
  public Ticker clock() {
    return new Ticker() {
      @Override
      public long read() {
        return now;
      }
    };
  }

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
  }

  @Override
  public Future<?> schedule(Duration delay, Runnable task) {
    Timer timer = new Timer(now + Math.max(delay.toNanos(), 0), new FutureTask<>(() -> null), task);
    timers.add(timer);
    return timer.future();
  }

  @Override
  public Executor workers() {
    return work::add;
  }

  /** Runs what is due on the loop. */
  public void drain() {
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
  }

  /** Takes the oldest work from the workers, for the test to run when it likes. */
  public Runnable takeWork() {
    return work.remove();
  }

  /** Lets the oldest work run to its end. */
  public void finishWork() {
    takeWork().run();
    drain();
  }

  public boolean hasWork() {
    return !work.isEmpty();
  }

  public void pass(Duration time) {
    long end = now + time.toNanos();
    for (drain(); !timers.isEmpty() && timers.element().due() <= end; drain()) {
      Timer timer = timers.remove();
      now = timer.due();
      if (!timer.future().isCancelled()) {
        timer.task().run();
      }
    }
    now = end;
  }
}
