package dev.previewnvim.preview.document;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Opening;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Processes;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One main file and its buffers: idle, compiling, watching, or both. Confined to the documents'
 * thread.
 */
final class Document implements Builds.Listener, Reporter.State {
  /** While someone types, the full build that completes a quick one waits for a pause. */
  private static final long TYPING_PAUSE_MILLIS = 600;

  /** The buffer that started it, and the files that it follows. */
  private record Watch(int bufnr, Inputs inputs) {}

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
  private @Nullable Future<?> followUp;

  /** What is to be done with the display once there is something to show. */
  private @Nullable Consumer<Display> whenShown;

  private boolean unfinished;
  private boolean closed;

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

  /** From now on, this buffer's provider is used. */
  void use(Subject next) {
    subject = next;
    screen.use(next);
    join(next.buffer());
  }

  void join(Buffer buffer) {
    if (members.put(buffer.number(), buffer) == null && watch != null) {
      followTyping(buffer.number());
      services.mirrors().catchUp(buffer.number());
    }
  }

  /** Says whether a buffer remains. */
  boolean leave(int bufnr) {
    members.remove(bufnr);
    services.mirrors().detach(bufnr);
    if (bufnr == owner() && !members.isEmpty()) {
      use(subject.in(members.values().iterator().next()));
      // A build reads its fields from its buffer, and is cancelled if that has gone.
      if (unfinished) {
        changed(Cause.SAVE, owner());
      }
    }
    return !members.isEmpty();
  }

  Optional<Buffer> member(int bufnr) {
    return Optional.ofNullable(members.get(bufnr));
  }

  int owner() {
    return subject.buffer().number();
  }

  /** Whether a watch follows this file. */
  boolean reads(Path real) {
    return watch != null && (watch.inputs().reads(real) || hasBufferOf(real));
  }

  boolean hasBufferOf(Path real) {
    return members.values().stream().anyMatch(buffer -> buffer.real().equals(real));
  }

  void request(Cause cause, int bufnr) {
    if (followUp != null) {
      followUp.cancel(false);
    }
    builds.request(new Build(cause, bufnr));
    reporter.refresh();
  }

  /** A resumed watch opens only a viewer that ended with the last host. */
  void startWatch(boolean resumed) {
    if (watch != null) {
      reporter.refresh();
      return;
    }
    Subject.Provider provider = provider();
    Opening opening = provider.opening();
    boolean ownViewer =
        opening.command() != null || (opening.name() != null && !opening.name().equals("browser"));
    if (provider.opens() && (!resumed || (ownViewer && !opening.detach()))) {
      whenShown = display -> display.open(false);
    }
    watch = new Watch(owner(), new Inputs(services, () -> changed(Cause.DISK, owner())));
    members.keySet().forEach(this::followTyping);
    reporter.watchStarted(owner());
    request(Cause.WATCH, owner());
  }

  private void followTyping(int bufnr) {
    if (provider().followsTyping()) {
      services.mirrors().attach(bufnr, provider().builtin(), () -> changed(Cause.TYPING, bufnr));
    }
  }

  private void changed(Cause cause, int bufnr) {
    if (watch != null) {
      request(cause, bufnr);
    }
  }

  void endWatch() {
    Watch ended = watch;
    if (ended != null) {
      watch = null;
      whenShown = null;
      members.keySet().forEach(services.mirrors()::detach);
      stop();
      screen.close();
      reporter.watchStopped(ended.bufnr());
      chore(
          runner -> {
            ended.inputs().close();
            engine.release();
          });
    }
  }

  void stop() {
    if (followUp != null) {
      followUp.cancel(false);
    }
    builds.stop();
    reporter.refresh();
  }

  void clean() {
    Task task = task(Cause.COMPILE);
    chore(
        runner -> {
          services.front().say(engine.clean(task, runner), Front.INFO);
          services.onLoop(
              () -> {
                reporter.cleaned();
                if (!provider().builtin() || watch == null) {
                  screen.forgetResult();
                }
              });
        });
  }

  /** Acts on the last result: at once, after the running build, or as it is found on disk. */
  void withDisplay(Consumer<Display> action) {
    if (screen.hasResult()) {
      action.accept(screen.display(watching()));
    } else if (builds.open().findAny().isPresent()) {
      whenShown = action;
    } else if (watching()) {
      screen.warn("there is no result yet, since the compile failed");
    } else {
      Task task = task(Cause.COMPILE);
      chore(
          runner -> {
            Result found =
                engine
                    .find(task)
                    .orElseThrow(() -> new Refusal("there is no result yet: run :Preview compile"));
            services.onLoop(
                () -> {
                  if (!closed) {
                    screen.show(found, false);
                    withDisplay(action);
                  }
                });
          });
    }
  }

  void cursor(int bufnr, int line, int column, boolean entered) {
    if (watch != null) {
      member(bufnr).ifPresent(buffer -> screen.follow(new Place(buffer.file(), line, column)));
      if (entered) {
        screen.focus();
      }
    }
  }

  void refresh() {
    reporter.refresh();
  }

  /** Completes when nothing of the document runs any more. */
  CompletableFuture<?> close() {
    closed = true;
    endWatch();
    members.clear();
    stop();
    screen.close();
    reporter.clearProblems();
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    chore(
        runner -> {
          try {
            engine.release();
          } finally {
            released.complete(true);
          }
        });
    return CompletableFuture.allOf(
        released, CompletableFuture.runAsync(processes::close, services.workers()));
  }

  private interface Chore {
    void run(Runner runner) throws IOException;
  }

  private void chore(Chore chore) {
    builds.chore(
        runner -> {
          try {
            chore.run(runner);
          } catch (CancellationException e) {
            // The user stopped it.
          } catch (IOException | RuntimeException e) {
            services.front().say(Failures.of(e), Front.WARN);
          }
        });
  }

  private Task task(Cause cause) {
    List<String> lines = cause == Cause.TYPING ? services.mirrors().lines(owner()) : null;
    return new Task(subject, main, cause, watching(), lines);
  }

  @Override
  public Builds.Work prepare(Build build) {
    Task task = task(build.cause());
    if (watch == null) {
      return (runner, resident) -> engine.build(task, runner, resident);
    }
    return new WatchedBuild(engine, task, watch.inputs());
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
    Consumer<Display> action = whenShown;
    if (action != null && (built.result() != null || (watching() && provider().builtin()))) {
      whenShown = null;
      action.accept(screen.display(watching()));
    } else if (!watching()) {
      whenShown = null;
    }
    onInputs.run();
    Build full = new Build(Cause.FOLLOW_UP, build.bufnr(), build.announced());
    boolean completes = built.provisional() && watching() && builds.open().findAny().isEmpty();
    if (completes && build.announced()) {
      builds.request(full);
    } else if (completes) {
      followUp =
          services.loop().schedule(() -> builds.request(full), TYPING_PAUSE_MILLIS, MILLISECONDS);
    }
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
