package dev.previewnvim.preview.document;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Processes;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.process.StartFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one document's builds and chores on worker threads, one at a time and in order. Each round
 * that starts gets exactly one end. Confined to the documents' thread.
 */
final class Builds {
  private static final int TIMED_OUT = 124;
  private static final int NOT_FOUND = 127;

  /** The blocking part of a build. */
  interface Work {
    Built run(Runner runner, Engine.Resident resident) throws IOException;
  }

  /** Other blocking work with the document's engine. The user is told if it fails. */
  interface Chore {
    void run(Runner runner) throws IOException;
  }

  interface Listener {
    /** Fixes what the build will use. */
    Work prepare(Build build);

    /** In milliseconds; 0 for none. */
    long timeout();

    void started(Build build);

    void ended(Build build, Built built, Duration took);

    void cancelled(Build build, @Nullable Outcome soFar);

    /** A command that was to run for the whole watch has ended. */
    void died();
  }

  /** Either a build or a chore. */
  private record Step(@Nullable Build build, @Nullable Chore chore) {}

  private final Path main;
  private final Processes processes;
  private final Services services;
  private final Listener listener;
  private final Deque<Step> queue = new ArrayDeque<>();
  private final Patience patience = new Patience();
  private @Nullable Run running;

  Builds(Path main, Processes processes, Services services, Listener listener) {
    this.main = main;
    this.processes = processes;
    this.services = services;
    this.listener = listener;
  }

  /** The builds that are under way or waiting. */
  Stream<Build> open() {
    return Stream.concat(
        Stream.ofNullable(running == null ? null : running.round),
        queue.stream().flatMap(step -> Stream.ofNullable(step.build())));
  }

  void request(Build wish) {
    Build build = wish;
    Run run = running;
    if (run != null && run.build != null && !run.cancelled) {
      if (run.resident && wish.cause() != Cause.COMPILE) {
        return;
      }
      if (wish.cause().interrupts()) {
        build = run.build.and(wish);
        run.cancel();
      } else if (run.build.cause() == Cause.TYPING) {
        run.giveUpIfStuck();
      }
    }
    Step last = queue.peekLast();
    if (last != null && last.build() != null) {
      queue.removeLast();
      build = last.build().and(build);
    }
    queue.add(new Step(build, null));
    advance();
  }

  /** Runs after the builds before it, and beside a command that rebuilds by itself. */
  void chore(Chore chore) {
    queue.add(new Step(null, chore));
    makeWay();
    advance();
  }

  /** Ends the running build, and drops those that wait. An idle resident command may be spared. */
  void stop(boolean residentToo) {
    queue.removeIf(step -> step.build() != null);
    if (running != null && (residentToo || !running.rests())) {
      running.cancel();
    }
  }

  private void makeWay() {
    while (running != null && running.rests() && !queue.isEmpty()) {
      new Run(null).start(queue.remove().chore());
    }
  }

  private void advance() {
    Step step = running == null ? queue.poll() : null;
    if (step != null) {
      running = new Run(step.build());
      running.start(step.chore());
    }
  }

  private final class Run implements Engine.Resident {
    private final Runner runner = new Runner(processes);
    private final @Nullable Build build;
    private @Nullable Build round;
    private @Nullable Future<?> timer;
    private @Nullable Future<?> overdue;
    private long began;
    private boolean resident;
    private boolean cancelled;
    private boolean timedOut;

    Run(@Nullable Build build) {
      this.build = build;
    }

    void start(@Nullable Chore chore) {
      if (build == null) {
        startTimer();
        services.inBackground(
            () -> {
              requireNonNull(chore).run(runner);
              return true;
            },
            (done, thrown) -> {
              stopTimer();
              if (timedOut && thrown != null) {
                services.front().say("timed out after " + listener.timeout() + " ms", Front.WARN);
              } else if (thrown != null && !(thrown instanceof CancellationException)) {
                services.front().say(Failures.of(thrown), Front.WARN);
              }
              next();
            });
      } else {
        Work work = listener.prepare(build);
        beginRound(build);
        services.inBackground(() -> work.run(runner, this), this::finish);
      }
    }

    private void beginRound(Build next) {
      round = next;
      began = System.nanoTime();
      startTimer();
      listener.started(next);
    }

    private void stopTimer() {
      if (timer != null) {
        timer.cancel(false);
      }
      if (overdue != null) {
        overdue.cancel(false);
      }
    }

    /** Newer text waits. */
    void giveUpIfStuck() {
      if (overdue == null) {
        long left = patience.limit().minus(runner.clock().elapsed()).toMillis();
        Runnable giveUp =
            () -> {
              patience.ranOut();
              cancel();
            };
        overdue = services.loop().schedule(giveUp, left, MILLISECONDS);
      }
    }

    private void startTimer() {
      if (listener.timeout() > 0) {
        expireAt(runner.clock().elapsed().plusMillis(listener.timeout()));
      }
    }

    private void expireAt(Duration deadline) {
      long left = deadline.minus(runner.clock().elapsed()).toMillis();
      if (left > 0) {
        timer = services.loop().schedule(() -> expireAt(deadline), left, MILLISECONDS);
      } else {
        timedOut = !cancelled;
        cancel();
      }
    }

    private void endRound(@Nullable Built built) {
      Build ended = round;
      round = null;
      stopTimer();
      if (ended != null && built != null) {
        Duration took = Duration.ofNanos(System.nanoTime() - began);
        patience.finished(took);
        listener.ended(ended, built, took);
      } else if (ended != null) {
        listener.cancelled(ended, runner.lastOutcome());
      }
    }

    /** It is a command that rebuilds by itself, between two rounds. */
    boolean rests() {
      return resident && round == null && !cancelled;
    }

    void cancel() {
      cancelled = true;
      runner.cancel();
    }

    @Override
    public void settled() {
      services.onLoop(
          () -> {
            resident = true;
            if (!cancelled) {
              queue.removeIf(step -> step.build() != null);
            }
          });
    }

    @Override
    public void roundStarted() {
      services.onLoop(this::ensureRound);
    }

    private void ensureRound() {
      if (round == null && !cancelled && build != null && running == this) {
        beginRound(new Build(Cause.DISK, build.bufnr()));
      }
    }

    @Override
    public void roundEnded(Built built) {
      services.onLoop(
          () -> {
            if (!cancelled && running == this) {
              ensureRound();
              endRound(built);
              makeWay();
            }
          });
    }

    private void finish(@Nullable Built built, @Nullable Throwable thrown) {
      if (timedOut) {
        endRound(expired());
      } else if (cancelled || thrown instanceof CancellationException) {
        endRound(null);
      } else {
        ensureRound();
        endRound(thrown == null ? built : refused(thrown));
        if (resident) {
          listener.died();
        }
      }
      next();
    }

    private Built expired() {
      String why = "timed out after " + listener.timeout() + " ms";
      Outcome last = requireNonNullElse(runner.lastOutcome(), Built.without(main, 0, why));
      Outcome outcome = new Outcome(last.command(), TIMED_OUT, last.stdout(), last.stderr());
      return Built.failed(outcome, Failures.program(outcome) + " " + why);
    }

    private Built refused(Throwable thrown) {
      String why = Failures.of(thrown);
      return Built.failed(
          Built.without(main, thrown instanceof StartFailure ? NOT_FOUND : 1, why), why);
    }

    private void next() {
      if (running == this) {
        running = null;
        advance();
      }
    }
  }
}
