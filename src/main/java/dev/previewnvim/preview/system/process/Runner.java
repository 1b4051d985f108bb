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
import org.jspecify.annotations.Nullable;

/** Runs the programs of one build, which any thread may cancel. */
public final class Runner {
  private final Processes processes;
  private final Set<Child> awaited = ConcurrentHashMap.newKeySet();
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

  /** Runs a program to its end, as {@link #await} does. */
  public Outcome run(CommandLine command) {
    return run(command, null);
  }

  /** The same, with a listener for each line that it prints. */
  public Outcome run(CommandLine command, @Nullable Consumer<String> lines) {
    checkCancelled();
    return await(processes.start(command, lines));
  }

  /** Does nothing for so long, unless the build is cancelled. */
  public void pause(Duration time) {
    var unused = Uninterruptibles.awaitUninterruptibly(cancellation, time);
    checkCancelled();
  }

  /**
   * Waits for a program, which from now on ends with this build.
   *
   * @throws CancellationException once the build is cancelled and the program's tree has ended
   */
  public Outcome await(Child child) {
    awaited.add(child);
    if (isCancelled()) {
      child.stop();
    }
    Outcome outcome = child.exit().join();
    awaited.remove(child);
    last = outcome;
    checkCancelled();
    return outcome;
  }

  /**
   * Runs a helper, and stops it after so long. The answer is then empty.
   *
   * @param lines gets each line that it prints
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

  /** For programs that are streamed, or that outlive the build. They end with the document. */
  public Processes processes() {
    return processes;
  }

  /** How the last awaited program ended, even if it was cancelled. */
  public @Nullable Outcome lastOutcome() {
    return last;
  }

  public void cancel() {
    cancellation.countDown();
    awaited.forEach(Child::stop);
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
