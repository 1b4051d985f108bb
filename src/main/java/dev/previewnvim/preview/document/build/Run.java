package dev.previewnvim.preview.document.build;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Stopwatch;
import dev.previewnvim.preview.format.WatchProcess;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.StartFailure;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A build or a task while it runs on a worker, with its time limits. The event loop owns it. */
final class Run {
  private static final int TIMED_OUT = 124;
  private static final int NOT_FOUND = 127;

  final Runner runner;

  /** The request that this run serves, or null if the run is a task. */
  final @Nullable BuildRequest build;

  /**
   * The deadline that is set when newer changes are waiting for this build to end. If the deadline
   * passes, the build counts as stuck and is cancelled.
   */
  final Deadline stuck;

  /** Whether typing cancels this build. */
  boolean interruptible;

  /** Whether this build is making a draft that neither typing nor a save may cancel. */
  boolean isProtected;

  private final Deadline timeout;
  private final long timeoutMillis;
  private final Stopwatch stopwatch;
  private boolean timedOut;

  /** A {@code timeoutMillis} of 0 sets no limit. */
  Run(@Nullable BuildRequest build, Processes processes, EventLoop loop, long timeoutMillis) {
    this.build = build;
    this.timeoutMillis = timeoutMillis;
    runner = new Runner(processes, loop.clock());
    stopwatch = Stopwatch.createStarted(loop.clock());
    stuck = new Deadline(loop, runner.clock());
    timeout = new Deadline(loop, runner.clock());
    if (timeoutMillis > 0) {
      timeout.set(
          Duration.ofMillis(timeoutMillis),
          () -> {
            timedOut = true;
            cancel();
          });
    }
  }

  Duration elapsed() {
    return stopwatch.elapsed();
  }

  /** Whether this is a build that has not been cancelled. */
  boolean isLiveBuild() {
    return build != null && !runner.isCancelled();
  }

  /**
   * Whether a new request with this cause cancels the build. Typing never cancels a compile that
   * the user asked for.
   */
  boolean yieldsTo(Cause cause) {
    if (isProtected) {
      return false;
    }
    return cause.interrupts()
        || (cause == Cause.TYPING
            && interruptible
            && requireNonNull(build).cause() != Cause.COMPILE);
  }

  void cancel() {
    clearDeadlines();
    runner.cancel();
  }

  void clearDeadlines() {
    timeout.clear();
    stuck.clear();
  }

  /** Returns the message about a task that threw, or null if the task was only cancelled. */
  @Nullable String taskFailure(Throwable thrown) {
    return timedOut
        ? timeoutMessage()
        : Failures.isCancellation(thrown) ? null : Failures.of(thrown);
  }

  /** Returns how the build's last program ended, or null if it ran none. */
  @Nullable Outcome lastOutcome(@Nullable Throwable thrown) {
    return thrown instanceof WatchProcess.Exited exited ? exited.outcome : runner.lastOutcome();
  }

  /** Returns the finished build to report to the user, or null if the build counts as cancelled. */
  @Nullable FinishedBuild conclude(
      Path main, @Nullable FinishedBuild returned, @Nullable Throwable thrown) {
    if (timedOut) {
      Outcome last =
          requireNonNullElse(
              lastOutcome(thrown), Outcome.withoutProgram(main, 0, timeoutMessage()));
      return FinishedBuild.failed(
          last.withCode(TIMED_OUT), Failures.program(last) + " " + timeoutMessage());
    } else if (runner.isCancelled() || (thrown != null && Failures.isCancellation(thrown))) {
      return null;
    } else if (thrown == null) {
      return returned;
    } else if (Failures.unwrap(thrown) instanceof WatchProcess.Exited exited
        && exited.outcome != null) {
      String why = "%s exited with code %d, which ends the watch: see :Preview output";
      return FinishedBuild.failed(
          exited.outcome, why.formatted(Failures.program(exited.outcome), exited.outcome.code()));
    }
    String why = Failures.of(thrown);
    int code = Failures.unwrap(thrown) instanceof StartFailure ? NOT_FOUND : 1;
    return FinishedBuild.failed(Outcome.withoutProgram(main, code, why), why);
  }

  private String timeoutMessage() {
    return "timed out after " + timeoutMillis + " ms";
  }
}
