package dev.previewnvim.preview.format;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Fits a program that rebuilds by itself into the life cycle of a {@link Converter}. One rebuild by
 * that program is called a round. For each round this class requests a build, and that build only
 * waits for the round's result.
 */
public final class WatchProcess {
  private static final Executor THREADS = Processes.threadPool("watch");
  private static final long CANCEL_CHECK_MILLIS = 20;

  /** Runs the program and reports its rounds, until it exits or the runner is cancelled. */
  public interface Follower {
    Outcome follow(Runner runner, WatchProcess rounds) throws IOException;
  }

  /**
   * Thrown by a build when the program has ended. Unless the build was cancelled, the watch ends.
   */
  public static final class Exited extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** How the program ended, or null if it did not start. */
    public final transient @Nullable Outcome outcome;

    public Exited(@Nullable Outcome outcome, @Nullable Throwable cause) {
      super(cause);
      this.outcome = outcome;
    }
  }

  private final ConverterListener listener;
  private final Runner programRunner;
  private final CompletableFuture<Exited> exit = new CompletableFuture<>();

  /** The rounds whose results no build has returned yet, oldest first. */
  private final Deque<CompletableFuture<Result>> rounds = new ArrayDeque<>();

  /** Whether a build for the oldest round is running or requested. */
  private boolean buildPending = true;

  /**
   * Starts the program. The build that calls this constructor must then call {@link #awaitRound}.
   */
  public WatchProcess(ConverterListener listener, Runner runner, Follower follower) {
    this.listener = listener;
    this.programRunner = new Runner(runner.processes());
    listener.setFollowsChanges(true);
    roundStarted();
    THREADS.execute(() -> follow(follower));
  }

  private void follow(Follower follower) {
    Exited exited;
    try {
      exited = new Exited(follower.follow(programRunner, this), null);
    } catch (IOException
        | RuntimeException
        | StackOverflowError
        | LinkageError
        | OutOfMemoryError e) {
      exited = new Exited(programRunner.lastOutcome(), e);
    }
    if (!programRunner.isCancelled()) {
      currentRound().completeExceptionally(exited);
    }
    exit.complete(exited);
  }

  /** Reports that a round has begun. A second call for the same round does nothing. */
  public void roundStarted() {
    var unused = currentRound();
  }

  /** Reports the result of a round, whether or not its start was reported. */
  public void roundEnded(Result result) {
    currentRound().complete(result);
  }

  private synchronized CompletableFuture<Result> currentRound() {
    if (rounds.isEmpty() || rounds.getLast().isDone()) {
      rounds.add(new CompletableFuture<>());
      requestBuild();
    }
    return rounds.getLast();
  }

  private synchronized void requestBuild() {
    if (!buildPending && !rounds.isEmpty()) {
      buildPending = true;
      listener.requestBuild();
    }
  }

  /** Whether the program is still in the rebuild whose result the running build waits for. */
  public synchronized boolean isRoundRunning() {
    return !rounds.getFirst().isDone();
  }

  /**
   * Waits for the result of the oldest round. Cancelling the build ends the program, since a round
   * cannot be stopped in any other way.
   */
  public Result awaitRound(Runner runner) {
    CompletableFuture<Result> round = oldestRound();
    while (!runner.isCancelled()) {
      try {
        Result result =
            Uninterruptibles.getUninterruptibly(round, CANCEL_CHECK_MILLIS, MILLISECONDS);
        dropOldestRound();
        return requireNonNull(result);
      } catch (ExecutionException programEnded) {
        break;
      } catch (TimeoutException stillRunning) {
        // The wait timed out only so that the loop can check whether the build was cancelled.
      }
    }
    stop();
    throw exit.join();
  }

  private synchronized CompletableFuture<Result> oldestRound() {
    return rounds.getFirst();
  }

  private synchronized void dropOldestRound() {
    var unused = rounds.removeFirst();
    buildPending = false;
    requestBuild();
  }

  /** Ends the program, and blocks until it has ended. */
  public void stop() {
    programRunner.cancel();
    var unused = exit.join();
  }
}
