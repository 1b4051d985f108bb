package dev.previewnvim.preview.document.build;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.WatchProcess;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides when one document's builds and tasks run. They run on workers, one at a time and in
 * order, and each build that starts is reported exactly once as ended or cancelled. The scheduler
 * itself runs on the event loop, and measures all times with that loop's clock.
 */
public final class Scheduler {
  /** The blocking part of a build. */
  public interface Work {
    FinishedBuild run(Runner runner) throws IOException;
  }

  /**
   * Blocking work that is not a build, but must not run at the same time as a build. The user is
   * told if it fails.
   */
  public interface Task {
    void run(Runner runner) throws IOException;
  }

  /** The document whose builds are scheduled. */
  public interface Listener {
    /** Says that a build starts now, and returns its work. */
    Work started(BuildRequest build);

    /** Returns the limit for a build or a task in milliseconds, or 0 for none. */
    long timeout();

    void drafted(Draft draft);

    void ended(BuildRequest build, FinishedBuild finished, Duration took);

    /** Says that a build was cancelled. {@code soFar} has what its last program had printed. */
    void cancelled(BuildRequest build, @Nullable Outcome soFar);

    /** Says that a program which was to run for the whole watch has ended by itself. */
    void watchProcessExited();

    void taskFailed(String why);

    /** Closes the converter. Unlike the other methods, this one is called on a worker. */
    void closeConverter() throws IOException;
  }

  /** An entry of the queue, which is either a build or a task. */
  private record Step(@Nullable BuildRequest build, @Nullable Task task) {}

  private final Path main;
  private final Processes processes;
  private final EventLoop loop;
  private final Listener listener;
  private final ConverterLink link;
  private final Deque<Step> queue = new ArrayDeque<>();
  private final StuckLimit stuckLimit = new StuckLimit();
  private volatile @Nullable Run running;
  private @Nullable Future<?> followUp;

  /**
   * The buffer number in the last build's request. The number is reused when a program such as
   * {@code typst watch} starts a rebuild by itself.
   */
  private int bufnr;

  /**
   * Whether the listener is being told of a build's end. The queue is paused meanwhile, so that the
   * listener can add tasks at its head.
   */
  private boolean reportingEnd;

  public Scheduler(Path main, Processes processes, EventLoop loop, Listener listener) {
    this.main = main;
    this.processes = processes;
    this.loop = loop;
    this.listener = listener;
    this.link = new ConverterLink(this, loop);
  }

  /** Returns the listener that the document's converter is opened with. */
  public ConverterLink link() {
    return link;
  }

  /** Returns the builds that are running or waiting. */
  public Stream<BuildRequest> pending() {
    Run run = running;
    return Stream.concat(Stream.ofNullable(run == null ? null : run.build), queued());
  }

  private Stream<BuildRequest> queued() {
    return queue.stream().flatMap(step -> Stream.ofNullable(step.build()));
  }

  /** Asks for a build. Depending on its cause, it cancels the running build or waits for it. */
  public void request(BuildRequest request) {
    cancelFollowUp();
    Run run = running;
    // Cancelling a rebuild by a program such as `typst watch` ends that program, so a request that
    // arrives afterwards needs a build of its own.
    boolean roundCancelled = run != null && run.build != null && !run.isLiveBuild();
    if (link.followsChanges() && !roundCancelled) {
      if (request.cause() != Cause.COMPILE) {
        // A program such as `typst watch` is running and sees the change by itself, so queue no
        // build.
        replaceIfStuck(request);
        return;
      }
      closeConverter();
    }
    if (run != null && run.isLiveBuild() && run.yieldsTo(request.cause())) {
      replace(run, request);
    } else {
      replaceIfStuck(request);
      enqueue(request);
    }
  }

  /**
   * Marks the running build as out of date. If that build then takes too long, {@code request}
   * replaces it.
   */
  public void replaceIfStuck(BuildRequest request) {
    Run run = running;
    if (run != null && run.isLiveBuild() && !run.stuck.isSet()) {
      run.stuck.set(
          stuckLimit.limit(),
          () -> {
            stuckLimit.ranOut();
            replace(run, request);
          });
    }
  }

  /** Cancels a build. The next build also does what the cancelled one was asked to do. */
  private void replace(Run run, BuildRequest request) {
    run.cancel();
    enqueue(requireNonNull(run.build).merge(request));
  }

  /** Runs a task after the builds and tasks that are already waiting. */
  public void submit(Task task) {
    queue.add(new Step(null, task));
    advance();
  }

  /** Runs a task before anything that is waiting. */
  public void submitFirst(Task task) {
    queue.addFirst(new Step(null, task));
    advance();
  }

  /**
   * Cancels what is running, and drops the waiting builds. A program that rebuilds by itself, such
   * as {@code typst watch}, keeps running if it is idle.
   */
  public void stop() {
    cancelFollowUp();
    queue.removeIf(step -> step.build() != null && step.build().cause() != Cause.CONVERTER);
    Optional.ofNullable(running).ifPresent(Run::cancel);
  }

  /**
   * Queues the closing of the converter ahead of the next build. If the converter runs a program
   * that rebuilds by itself, that program's further rebuilds are ignored.
   */
  public void closeConverter() {
    link.setFollowsChanges(false);
    queue.removeIf(step -> step.build() != null && step.build().cause() == Cause.CONVERTER);
    submitFirst(runner -> listener.closeConverter());
  }

  /**
   * Ends the converter's {@link WatchProcess}, a program that rebuilds by itself, so that the next
   * build starts the program again. Returns whether such a program was running.
   */
  public boolean endWatchProcess() {
    boolean exists = link.followsChanges();
    if (exists) {
      closeConverter();
    }
    return exists;
  }

  /**
   * Drops the waiting builds after a {@link WatchProcess} has started. That program rebuilds by
   * itself, and sees the changes that those builds were requested for.
   */
  void watchProcessStarted() {
    if (running != null && running.isLiveBuild()) {
      queue.removeIf(step -> step.build() != null);
    }
  }

  void roundStarted() {
    if (link.followsChanges()) {
      enqueue(new BuildRequest(Cause.CONVERTER, bufnr));
    }
  }

  void drafted(Draft draft) {
    if (running != null && running.isLiveBuild()) {
      listener.drafted(draft);
    }
  }

  void protect() {
    Run run = running;
    if (run != null) {
      run.isProtected = true;
    }
  }

  void setInterruptible(boolean interruptible) {
    Run run = running;
    if (run != null && run.isLiveBuild()) {
      run.interruptible = interruptible;
      run.isProtected = false;
      queued()
          .filter(next -> run.yieldsTo(next.cause()))
          .findFirst()
          .ifPresent(next -> replace(run, next));
    }
  }

  /**
   * Blocks the running build for the duration {@code pause} if typing caused that build. Call this
   * on the build's own worker.
   */
  void pauseIfTyping(Duration pause) {
    Run run = running;
    if (run != null && run.build != null && run.build.cause() == Cause.TYPING) {
      run.runner.pause(pause);
    }
  }

  /**
   * Queues a build. Waiting builds are merged into the new one if they are last in the queue, or if
   * only typing asked for them.
   */
  private void enqueue(BuildRequest request) {
    BuildRequest merged = request;
    boolean atEnd = true;
    for (Iterator<Step> steps = queue.descendingIterator(); steps.hasNext(); atEnd = false) {
      BuildRequest waiting = steps.next().build();
      if (waiting != null && (atEnd || !waiting.announced())) {
        merged = waiting.merge(merged);
        steps.remove();
      }
    }
    queue.add(new Step(merged, null));
    advance();
  }

  private void advance() {
    Step step = running == null && !reportingEnd ? queue.poll() : null;
    if (step == null) {
      return;
    }
    BuildRequest build = step.build();
    Run run = new Run(build, processes, loop, listener.timeout());
    running = run;
    if (build == null) {
      loop.inBackground(
          () -> {
            requireNonNull(step.task()).run(run.runner);
            return true;
          },
          (done, thrown) -> taskEnded(run, thrown));
    } else {
      bufnr = build.bufnr();
      Work work = start(build);
      loop.inBackground(
          () -> work.run(run.runner), (built, thrown) -> buildEnded(run, build, built, thrown));
    }
  }

  /** Returns the build's work. A fault in the listener fails the build, and not the whole queue. */
  private Work start(BuildRequest build) {
    try {
      return listener.started(build);
    } catch (RuntimeException e) {
      return runner -> {
        throw e;
      };
    }
  }

  private void taskEnded(Run run, @Nullable Throwable thrown) {
    run.clearDeadlines();
    Optional.ofNullable(thrown).map(run::taskFailure).ifPresent(listener::taskFailed);
    running = null;
    advance();
  }

  private void buildEnded(
      Run run, BuildRequest build, @Nullable FinishedBuild returned, @Nullable Throwable thrown) {
    run.clearDeadlines();
    running = null;
    reportingEnd = true;
    try {
      reportEnd(run, build, run.conclude(main, returned, thrown), thrown);
    } finally {
      reportingEnd = false;
      advance();
    }
  }

  private void reportEnd(
      Run run, BuildRequest build, @Nullable FinishedBuild finished, @Nullable Throwable thrown) {
    if (link.followsChanges() && (run.runner.isCancelled() || thrown != null)) {
      closeConverter();
    }
    if (finished == null) {
      listener.cancelled(build, run.lastOutcome(thrown));
    } else {
      stuckLimit.finished(run.elapsed());
      if (finished.result().provisional() && queued().findAny().isEmpty()) {
        followUp(build);
      }
      listener.ended(build, finished, run.elapsed());
    }
    if (thrown instanceof WatchProcess.Exited && !run.runner.isCancelled()) {
      listener.watchProcessExited();
    }
  }

  /**
   * Requests the full build that completes a provisional result. If typing caused the provisional
   * build, the request is delayed until the user has stopped typing for a while.
   */
  private void followUp(BuildRequest provisional) {
    BuildRequest full =
        new BuildRequest(Cause.FOLLOW_UP, provisional.bufnr(), provisional.announced());
    if (provisional.announced()) {
      enqueue(full);
    } else {
      followUp = loop.schedule(link.typingPauses().beforeFullBuild(), () -> enqueue(full));
    }
  }

  private void cancelFollowUp() {
    if (followUp != null) {
      followUp.cancel(false);
    }
  }
}
