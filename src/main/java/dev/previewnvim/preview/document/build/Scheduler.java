package dev.previewnvim.preview.document.build;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.format.Drafts;
import dev.previewnvim.preview.format.Rounds;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one document's builds and chores on workers, one at a time and in order. A build has one
 * round, unless it becomes a resident command that rebuilds by itself. Each round that starts gets
 * exactly one end. It runs on the event loop, and takes all time from that loop's clock.
 */
public final class Scheduler {
  private static final int TIMED_OUT = 124;
  private static final int NOT_FOUND = 127;

  /** The blocking part of a build. It is resident as soon as it tells of a round. */
  public interface Work {
    FinishedBuild run(Runner runner, Rounds<FinishedBuild> rounds) throws IOException;
  }

  /** Other blocking work with the document's converter. The user is told if it fails. */
  public interface Chore {
    void run(Runner runner) throws IOException;
  }

  /** The document whose builds these are. */
  public interface Listener {
    /** Fixes what the build will use. */
    Work prepare(BuildRequest build);

    /** In milliseconds, or 0 for none. */
    long timeout();

    void started(BuildRequest build);

    void drafted(Draft draft);

    void ended(BuildRequest build, FinishedBuild finished, Duration took);

    void cancelled(BuildRequest build, @Nullable Outcome soFar);

    /** A command that was to run for the whole watch has ended. */
    void died();

    void choreFailed(String why);
  }

  /** Either a build or a chore. */
  private record Step(@Nullable BuildRequest build, @Nullable Chore chore) {}

  private final Path main;
  private final Processes processes;
  private final EventLoop loop;
  private final Listener listener;
  private final Deque<Step> queue = new ArrayDeque<>();
  private final StuckLimit stuckLimit = new StuckLimit();
  private @Nullable Run running;

  public Scheduler(Path main, Processes processes, EventLoop loop, Listener listener) {
    this.main = main;
    this.processes = processes;
    this.loop = loop;
    this.listener = listener;
  }

  /** The builds that are under way or waiting. */
  public Stream<BuildRequest> open() {
    return Stream.concat(Stream.ofNullable(running == null ? null : running.round), queued());
  }

  private Stream<BuildRequest> queued() {
    return queue.stream().flatMap(step -> Stream.ofNullable(step.build()));
  }

  public void request(BuildRequest wish) {
    Run run = running;
    if (run == null || run.build == null || run.cancelled) {
      enqueue(wish);
    } else if (run.isEndedBy(wish.cause())) {
      run.giveWayTo(wish);
    } else {
      replaceIfStuck(wish);
      if (!run.resident) {
        enqueue(wish);
      }
    }
  }

  /** The running round is out of date. If it takes too long, this build takes its place. */
  public void replaceIfStuck(BuildRequest wish) {
    Run run = running;
    if (run != null && run.round != null && !run.overdue.isSet()) {
      run.overdue.set(
          run.roundStart.plus(stuckLimit.limit()),
          () -> {
            stuckLimit.ranOut();
            run.giveWayTo(wish);
          });
    }
  }

  /** Runs after the builds before it, and beside a resident command. */
  public void chore(Chore chore) {
    queue.add(new Step(null, chore));
    advance();
  }

  /** Ends the running build, and drops those that wait. An idle resident command may be spared. */
  public void stop(boolean residentToo) {
    queue.removeIf(step -> step.build() != null);
    if (running != null && (residentToo || !running.rests())) {
      running.cancel();
    }
  }

  private void enqueue(BuildRequest wish) {
    Step last = queue.peekLast();
    BuildRequest waiting = last == null ? null : last.build();
    if (waiting != null) {
      queue.removeLast();
    }
    queue.add(new Step(waiting == null ? wish : waiting.and(wish), null));
    advance();
  }

  private void advance() {
    while (running != null && running.rests() && !queue.isEmpty()) {
      new Run(null).start(queue.remove().chore());
    }
    Step step = running == null ? queue.poll() : null;
    if (step != null) {
      running = new Run(step.build());
      running.start(step.chore());
    }
  }

  private final class Run implements Rounds<FinishedBuild>, Drafts {
    private final Runner runner = new Runner(processes, loop.clock());
    private final Deadline timeout = new Deadline(loop, runner.clock());
    private final Deadline overdue = new Deadline(loop, runner.clock());
    private final @Nullable BuildRequest build;
    private @Nullable BuildRequest round;
    private Duration roundStart = Duration.ZERO;
    private long began;
    private boolean resident;
    private boolean cancelled;
    private boolean timedOut;
    private boolean interruptible;

    Run(@Nullable BuildRequest build) {
      this.build = build;
    }

    void start(@Nullable Chore chore) {
      if (build != null) {
        Work work = listener.prepare(build);
        beginRound(build);
        loop.inBackground(() -> work.run(runner, this), this::finish);
        return;
      }
      startTimeout();
      loop.inBackground(
          () -> {
            requireNonNull(chore).run(runner);
            return true;
          },
          (done, thrown) -> {
            timeout.clear();
            if (thrown != null && (timedOut || !Failures.isCancellation(thrown))) {
              listener.choreFailed(timedOut ? tooLong() : Failures.of(thrown));
            }
            next();
          });
    }

    private void startTimeout() {
      if (listener.timeout() > 0) {
        timeout.set(
            runner.clock().elapsed().plusMillis(listener.timeout()),
            () -> {
              timedOut = true;
              cancel();
            });
      }
    }

    private String tooLong() {
      return "timed out after " + listener.timeout() + " ms";
    }

    private void beginRound(BuildRequest next) {
      round = next;
      began = loop.clock().read();
      roundStart = runner.clock().elapsed();
      startTimeout();
      listener.started(next);
    }

    private void endRound(@Nullable FinishedBuild finished) {
      BuildRequest ended = round;
      round = null;
      timeout.clear();
      overdue.clear();
      if (ended != null && finished != null) {
        Duration took = Duration.ofNanos(loop.clock().read() - began);
        stuckLimit.finished(took);
        listener.ended(ended, finished, took);
      } else if (ended != null) {
        listener.cancelled(ended, runner.lastOutcome());
      }
    }

    /** Whether it is a resident command between two rounds. */
    boolean rests() {
      return resident && round == null && !cancelled;
    }

    /**
     * A compile that the user asked for never gives way to typing, since an export may wait for it.
     */
    boolean isEndedBy(Cause cause) {
      return resident
          ? cause == Cause.COMPILE
          : cause.interrupts()
              || (cause == Cause.TYPING
                  && interruptible
                  && requireNonNull(build).cause() != Cause.COMPILE);
    }

    @Override
    public Drafts drafts() {
      return this;
    }

    @Override
    public void show(Draft draft) {
      loop.execute(
          () -> {
            if (!cancelled && running == this) {
              listener.drafted(draft);
            }
          });
    }

    @Override
    public void setInterruptible(boolean now) {
      loop.execute(
          () -> {
            interruptible = now;
            if (!cancelled && running == this) {
              queued()
                  .filter(waiting -> isEndedBy(waiting.cause()))
                  .findFirst()
                  .ifPresent(this::giveWayTo);
            }
          });
    }

    /** The next build does what this one was asked to do as well. */
    void giveWayTo(BuildRequest wish) {
      cancel();
      enqueue(requireNonNull(build).and(wish));
    }

    void cancel() {
      cancelled = true;
      timeout.clear();
      overdue.clear();
      runner.cancel();
    }

    @Override
    public void started() {
      loop.execute(this::reside);
    }

    @Override
    public void ended(FinishedBuild finished) {
      loop.execute(
          () -> {
            if (reside()) {
              endRound(finished);
              advance();
            }
          });
    }

    /** A resident command sees for itself the changes that builds were waiting for. */
    @CanIgnoreReturnValue
    private boolean reside() {
      boolean alive = !cancelled && running == this;
      if (alive) {
        resident = true;
        queue.removeIf(step -> step.build() != null);
        ensureRound();
      }
      return alive;
    }

    private void ensureRound() {
      if (round == null) {
        beginRound(new BuildRequest(Cause.DISK, requireNonNull(build).bufnr()));
      }
    }

    private void finish(@Nullable FinishedBuild finished, @Nullable Throwable thrown) {
      if (timedOut) {
        Outcome last =
            requireNonNullElse(runner.lastOutcome(), Outcome.withoutProgram(main, 0, tooLong()));
        endRound(
            FinishedBuild.failed(
                last.withCode(TIMED_OUT), Failures.program(last) + " " + tooLong()));
      } else if (cancelled || (thrown != null && Failures.isCancellation(thrown))) {
        endRound(null);
      } else {
        ensureRound();
        endRound(thrown == null ? finished : refused(thrown));
        if (resident) {
          listener.died();
        }
      }
      next();
    }

    private FinishedBuild refused(Throwable thrown) {
      String why = Failures.of(thrown);
      int code = Failures.unwrap(thrown) instanceof StartFailure ? NOT_FOUND : 1;
      return FinishedBuild.failed(Outcome.withoutProgram(main, code, why), why);
    }

    private void next() {
      if (running == this) {
        running = null;
        advance();
      }
    }
  }
}
