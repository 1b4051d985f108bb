package dev.previewnvim.preview.system.process;

import com.google.common.base.Ticker;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the programs of one build. Any thread may cancel the build. */
public final class Runner {
  private final Processes processes;
  private final Set<Runnable> stops = ConcurrentHashMap.newKeySet();
  private final WorkClock clock;
  private final CountDownLatch cancellation = new CountDownLatch(1);
  private volatile @Nullable Outcome last;

  public Runner(Processes processes) {
    this(processes, Ticker.systemTicker());
  }

  public Runner(Processes processes, Ticker ticker) {
    this.processes = processes;
    this.clock = new WorkClock(ticker);
  }

  /** Starts a program and waits for it, as {@link #await} does. */
  public Outcome run(CommandLine command) {
    return run(command, null);
  }

  /** Starts a program and waits for it, passing each line that it prints to {@code lines}. */
  public Outcome run(CommandLine command, @Nullable Consumer<String> lines) {
    checkCancelled();
    return await(processes.start(command, lines));
  }

  /**
   * Sleeps for {@code time}, or throws {@link CancellationException} as soon as the build is
   * cancelled.
   */
  public void pause(Duration time) {
    var unused = Uninterruptibles.awaitUninterruptibly(cancellation, time);
    checkCancelled();
  }

  /**
   * Waits for a program to exit. Cancelling the build stops the program.
   *
   * @throws CancellationException if the build is cancelled, once the program and its descendants
   *     have ended
   */
  public Outcome await(Child child) {
    return await(child.exit()::join, child::stop);
  }

  /**
   * Waits as {@link #await(Child)} does, for work that is not a whole program.
   *
   * @param end blocks until the work has ended
   * @param stop makes the work end soon, and does not block
   */
  public Outcome await(Supplier<Outcome> end, Runnable stop) {
    stops.add(stop);
    if (isCancelled()) {
      stop.run();
    }
    Outcome outcome = end.get();
    stops.remove(stop);
    last = outcome;
    checkCancelled();
    return outcome;
  }

  /**
   * Runs a program with a time limit. If the limit passes, stops the program and returns empty.
   *
   * @param lines receives each line that the program prints
   */
  public Optional<Outcome> runWithin(
      Duration limit, CommandLine command, @Nullable Consumer<String> lines) {
    checkCancelled();
    Child child = processes.start(command, lines);
    CompletableFuture<Outcome> inTime =
        child.exit().copy().orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS);
    var unused = inTime.whenComplete((outcome, late) -> child.stop());
    Outcome outcome = await(child);
    return inTime.isCompletedExceptionally() ? Optional.empty() : Optional.of(outcome);
  }

  /**
   * Returns the document's {@link Processes}, with which to start a program whose output is
   * streamed or that outlives the build. Such programs end when the document closes.
   */
  public Processes processes() {
    return processes;
  }

  /** Returns the outcome of the last program that was waited for, even if it was cancelled. */
  public @Nullable Outcome lastOutcome() {
    return last;
  }

  /** Returns a runner that is cancelled with this one, and can also be cancelled alone. */
  public Runner child() {
    Runner child = new Runner(processes);
    stops.add(child::cancel);
    if (isCancelled()) {
      child.cancel();
    }
    return child;
  }

  public void cancel() {
    cancellation.countDown();
    stops.forEach(Runnable::run);
  }

  public boolean isCancelled() {
    return cancellation.getCount() == 0;
  }

  public WorkClock clock() {
    return clock;
  }

  public void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException();
    }
  }
}
