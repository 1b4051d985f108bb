package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Processes;
import dev.previewnvim.preview.provider.Refusal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One main file and its buffers: idle, compiling, watching, or both. Confined to the documents'
 * thread.
 */
final class Document implements Builds.Listener, Reporter.State {
  final Path realMain;
  private final Path main;
  private final Services services;
  private final Runnable onInputs;
  private final Processes processes = new Processes();
  private final Map<Integer, Buffer> members = new LinkedHashMap<>();
  private final Reporter reporter;
  private final Screen screen;
  private final Builds builds;
  private final Engine engine;
  private Subject subject;
  private @Nullable Watch watch;
  private boolean unfinished;

  /** The listener hears that the document may read other files than before. */
  Document(
      int id, Path main, Path realMain, Subject subject, Services services, Runnable onInputs) {
    this.main = main;
    this.realMain = realMain;
    this.subject = subject;
    this.services = services;
    this.onInputs = onInputs;
    reporter = new Reporter(id, services.front(), this);
    screen = new Screen(main, subject, processes, services, reporter);
    builds = new Builds(main, processes, services, this);
    String preset = subject.provider().preset();
    engine =
        preset != null && subject.provider().builtin()
            ? new RendererEngine(preset, services)
            : new CompilerEngine(Tools.create(preset), services, screen::useEnv);
  }

  /** Whether a command with this subject is for this document as it stands. */
  boolean suits(Subject next) {
    return isGuest(next) || Objects.equals(provider().preset(), next.provider().preset());
  }

  /** A watch keeps to the provider of the buffer that started it. */
  private boolean isGuest(Subject next) {
    return watch != null && next.buffer().number() != owner();
  }

  void use(Subject next) {
    if (!isGuest(next)) {
      subject = next;
      screen.use(next);
    }
    join(next.buffer());
  }

  void join(Buffer buffer) {
    if (members.put(buffer.number(), buffer) == null && watch != null) {
      watch.follow(buffer.number(), true);
    }
  }

  /** Says whether a buffer remains. */
  boolean leave(int bufnr) {
    members.remove(bufnr);
    if (watch != null) {
      watch.unfollow(bufnr);
    }
    if (bufnr == owner() && !members.isEmpty()) {
      subject = subject.in(members.values().iterator().next());
      screen.use(subject);
      // A build reads its fields from its buffer, and is cancelled if that has gone.
      if (unfinished && watch != null) {
        request(new Build(Cause.SAVE, owner()));
      }
    }
    return !members.isEmpty();
  }

  Optional<Buffer> member(int bufnr) {
    return Optional.ofNullable(members.get(bufnr));
  }

  /** The buffer whose provider is used. */
  int owner() {
    return subject.buffer().number();
  }

  /** Whether a watch follows this file. */
  boolean reads(Path real) {
    return watch != null && (watch.inputs.reads(real) || hasBufferOf(real));
  }

  boolean hasBufferOf(Path real) {
    return members.values().stream().anyMatch(buffer -> buffer.real().equals(real));
  }

  void request(Build build) {
    if (watch != null) {
      watch.dropFollowUp();
    }
    builds.request(build);
    if (build.cause() != Cause.FOLLOW_UP) {
      reporter.refresh();
    }
  }

  void startWatch(boolean resumed) {
    if (watch == null) {
      Watch started = new Watch(provider(), services, this::owner, this::request);
      watch = started;
      members.keySet().forEach(bufnr -> started.follow(bufnr, false));
      screen.openFirstResult(resumed);
      reporter.watchStarted(owner());
      request(new Build(Cause.WATCH, owner()));
    }
  }

  void endWatch() {
    Watch ended = watch;
    if (ended != null) {
      watch = null;
      ended.end();
      builds.stop(true);
      screen.close();
      reporter.watchStopped(ended.bufnr);
      builds.chore(
          runner -> {
            ended.inputs.close();
            engine.release();
          });
    }
  }

  void stop() {
    if (watch != null) {
      watch.dropFollowUp();
    } else {
      screen.whenShown(null);
    }
    builds.stop(false);
    Watch current = watch;
    if (current != null) {
      // Or the disk would ask again for the builds that were dropped.
      builds.chore(runner -> current.inputs.accept());
    }
    reporter.refresh();
  }

  void clean() {
    Task task = task(Cause.COMPILE);
    builds.chore(
        runner -> {
          String done = engine.clean(task, runner);
          services.onLoop(
              () -> {
                if (!provider().builtin() || watch == null) {
                  screen.forgetResult();
                }
                reporter.cleaned(done);
              });
        });
  }

  /** Acts on the last result: at once, after the running build, or as it is found on disk. */
  void withDisplay(Consumer<Display> action) {
    if (screen.hasResult()) {
      action.accept(screen.display(watching()));
    } else if (builds.open().findAny().isPresent()) {
      screen.whenShown(action);
    } else {
      Task task = task(Cause.COMPILE);
      builds.chore(
          runner -> {
            Result found =
                engine
                    .find(task, runner)
                    .orElseThrow(() -> new Refusal("there is no result yet: run :Preview compile"));
            services.onLoop(
                () -> {
                  if (!members.isEmpty()) {
                    screen.show(found, watching());
                    withDisplay(action);
                  }
                });
          });
    }
  }

  void cursor(int bufnr, int line, int column, boolean entered) {
    if (watch != null) {
      member(bufnr)
          .ifPresent(buffer -> screen.follow(new Place(buffer.file(), line, column), entered));
    }
  }

  void refresh() {
    reporter.refresh();
  }

  /** Completes when nothing of the document runs any more. */
  CompletableFuture<?> close() {
    endWatch();
    members.clear();
    screen.close();
    reporter.clearProblems();
    stop();
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    builds.chore(runner -> engine.release());
    builds.chore(runner -> released.complete(true));
    return CompletableFuture.allOf(
        released, CompletableFuture.runAsync(processes::close, services.workers()));
  }

  private Task task(Cause cause) {
    List<String> lines = cause == Cause.TYPING ? services.mirrors().lines(owner()) : null;
    return new Task(subject, main, cause, watching(), lines);
  }

  @Override
  public Builds.Work prepare(Build build) {
    Task task = task(build.cause());
    return watch == null
        ? (runner, resident) -> engine.build(task, runner, resident)
        : new WatchedBuild(engine, task, watch.inputs);
  }

  @Override
  public long timeout() {
    return provider().timeout();
  }

  @Override
  public void started(Build build) {
    unfinished = true;
    screen.started();
    reporter.started(build);
  }

  @Override
  public void ended(Build build, Built built, Duration took) {
    unfinished = false;
    screen.ended(built, watching());
    if (built.provisional() && watch != null && builds.open().findAny().isEmpty()) {
      watch.complete(build);
    }
    onInputs.run();
    reporter.ended(build, built, took);
  }

  @Override
  public void cancelled(Build build, @Nullable Outcome soFar) {
    screen.ended(null, watching());
    reporter.cancelled(build, soFar);
  }

  @Override
  public void died() {
    endWatch();
  }

  @Override
  public Subject.Provider provider() {
    return subject.provider();
  }

  @Override
  public List<Integer> buffers() {
    return members.keySet().stream().sorted(Comparator.comparing(n -> n != owner())).toList();
  }

  /** A render that follows typing is over too soon to be worth a redraw. */
  @Override
  public boolean compiling() {
    return builds.open().anyMatch(build -> build.announced() || !provider().builtin());
  }

  @Override
  public boolean watching() {
    return watch != null;
  }
}
