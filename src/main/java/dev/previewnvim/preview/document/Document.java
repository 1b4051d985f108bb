package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.document.build.BuildRequest;
import dev.previewnvim.preview.document.build.BuildTask;
import dev.previewnvim.preview.document.build.Builder;
import dev.previewnvim.preview.document.build.Cause;
import dev.previewnvim.preview.document.build.FinishedBuild;
import dev.previewnvim.preview.document.build.Scheduler;
import dev.previewnvim.preview.document.build.WatchedBuild;
import dev.previewnvim.preview.editor.Buffer;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.ExportRequest;
import dev.previewnvim.preview.editor.Provider;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.process.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One main file and its buffers: idle, compiling, watching, or both. It runs on the event loop. */
final class Document implements Scheduler.Listener {
  final Path realMain;

  private final DocumentContext context;
  private final Reporter reporter;
  private final Displays displays;
  private final Builder builder;
  private final Scheduler scheduler;
  private final Exports exports;
  private final Function<Document, Watch> watches;
  private final Runnable onInputs;
  private final Map<Integer, Buffer> members = new LinkedHashMap<>();
  private @Nullable Watch watch;
  private volatile @Nullable Place resting;
  private boolean unfinished;

  Document(
      Path realMain,
      DocumentContext context,
      Reporter reporter,
      Displays displays,
      Builder builder,
      Function<Document, Watch> watches,
      Runnable onInputs) {
    this.realMain = realMain;
    this.context = context;
    this.reporter = reporter;
    this.displays = displays;
    this.builder = builder;
    this.watches = watches;
    this.onInputs = onInputs;
    scheduler = new Scheduler(context.main(), context.processes(), context.loop(), this);
    exports = new Exports(scheduler, builder, reporter, context.loop());
    reporter.reportOn(this);
  }

  /** Whether a command from this buffer is for this document as it stands. */
  boolean suits(BufferContext next) {
    return isGuest(next) || provider().format().equals(next.format());
  }

  /** A watch keeps to the provider of the buffer that started it. */
  private boolean isGuest(BufferContext next) {
    return watch != null && next.buffer().number() != owner();
  }

  void use(BufferContext next) {
    if (!isGuest(next)) {
      displays.keepOnlyFor(next.provider().opening());
      context.use(next);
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
      context.use(context.owner().in(members.values().iterator().next()));
      // A build reads its fields from its buffer, and is cancelled if that has gone.
      if (unfinished && watch != null) {
        request(new BuildRequest(Cause.SAVE, owner()));
      }
    }
    return !members.isEmpty();
  }

  Optional<Buffer> member(int bufnr) {
    return Optional.ofNullable(members.get(bufnr));
  }

  /** The buffer whose provider is used. */
  int owner() {
    return context.owner().buffer().number();
  }

  /** Whether a watch follows this file. */
  boolean reads(Path real) {
    return watch != null && (watch.inputs.reads(real) || hasBufferOf(real));
  }

  boolean hasBufferOf(Path real) {
    return members.values().stream().anyMatch(buffer -> buffer.real().equals(real));
  }

  void request(BuildRequest build) {
    if (watch != null) {
      watch.dropFollowUp();
    }
    scheduler.request(build);
    if (build.cause() != Cause.FOLLOW_UP) {
      reporter.refresh();
    }
  }

  void replaceIfStuck(BuildRequest build) {
    scheduler.replaceIfStuck(build);
  }

  void startWatch(boolean resumed) {
    if (watch == null) {
      Watch started = watches.apply(this);
      watch = started;
      members.keySet().forEach(bufnr -> started.follow(bufnr, false));
      displays.openFirstResult(resumed);
      reporter.watchStarted(owner());
      request(new BuildRequest(Cause.WATCH, owner()));
    }
  }

  void endWatch() {
    Watch ended = watch;
    if (ended != null) {
      watch = null;
      ended.end();
      scheduler.stop(true);
      displays.close();
      reporter.watchStopped(ended.bufnr);
      scheduler.chore(
          runner -> {
            ended.inputs.close();
            builder.release();
          });
    }
  }

  void stop() {
    if (watch != null) {
      watch.dropFollowUp();
    } else {
      displays.whenShown(null);
    }
    scheduler.stop(false);
    displays.stop();
    Watch current = watch;
    if (current != null) {
      // Or the disk would ask again for the builds that were dropped.
      scheduler.chore(runner -> current.inputs.accept());
    }
    reporter.refresh();
  }

  void clean() {
    BuildTask task = task(Cause.COMPILE);
    scheduler.chore(
        runner -> {
          String done = builder.clean(task, runner);
          context
              .loop()
              .execute(
                  () -> {
                    if (provider().format().writesFile() || watch == null) {
                      displays.forgetResult();
                    }
                    reporter.cleaned(done);
                  });
        });
  }

  /** A compiler first makes the file that is exported. */
  void export(ExportRequest wish, int bufnr) {
    if (provider().format().writesFile()) {
      request(new BuildRequest(Cause.COMPILE, bufnr));
    }
    exports.start(wish, task(Cause.COMPILE));
  }

  /** Follows the typing in those of these buffers whose text a built-in renderer takes in. */
  void followParts(Collection<Buffer> loaded) {
    if (watch != null) {
      watch.parts.follow(loaded);
    }
  }

  void open() {
    displays.noteOpen();
    withDisplays(display -> display.open(true));
  }

  /** Acts on the last result: at once, after the running build, or as it is found on disk. */
  void withDisplays(Consumer<Display> action) {
    if (displays.hasResult()) {
      displays.act(action, watching());
    } else if (scheduler.open().findAny().isPresent()) {
      displays.whenShown(action);
    } else {
      BuildTask task = task(Cause.COMPILE);
      scheduler.chore(
          runner -> {
            Result found = builder.find(task, runner);
            context
                .loop()
                .execute(
                    () -> {
                      if (!members.isEmpty()) {
                        displays.show(found, watching());
                        withDisplays(action);
                      }
                    });
          });
    }
  }

  void cursor(int bufnr, int line, int column, boolean entered) {
    Buffer buffer = members.get(bufnr);
    if (watch != null && buffer != null) {
      Place place = new Place(buffer.file(), line, column);
      displays.follow(place, entered);
      if (provider().format().writesFile()) {
        resting = place;
        watch.whenCursorRests(() -> anticipate(place));
      }
    }
  }

  /** The cursor may have moved on by the time that the running build has ended. */
  private void anticipate(Place place) {
    SourceMap map = displays.map();
    scheduler.chore(
        runner -> {
          if (place.equals(resting)) {
            builder.anticipate(map.toBuilt(place));
          }
        });
  }

  /**
   * Where a place that an outside viewer names is now. It is empty for another document's, and
   * blocks.
   */
  Supplier<Optional<Place>> present(Place built) {
    SourceMap map = displays.map();
    Predicate<Path> madeOf = displays.madeOf();
    return () -> Optional.of(built).filter(place -> madeOf.test(place.file())).map(map::toPresent);
  }

  void refresh() {
    reporter.refresh();
  }

  /** Completes when nothing of the document runs any more. */
  CompletableFuture<?> close() {
    endWatch();
    members.clear();
    displays.close();
    reporter.clearProblems();
    stop();
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    scheduler.chore(runner -> builder.release());
    scheduler.chore(runner -> released.complete(true));
    return CompletableFuture.allOf(
        released, CompletableFuture.runAsync(context.processes()::close, context.loop().workers()));
  }

  private BuildTask task(Cause cause) {
    List<String> lines = cause == Cause.TYPING && watch != null ? watch.lines(owner()) : null;
    List<Path> files = members.values().stream().map(Buffer::real).toList();
    return new BuildTask(
        context.owner(),
        context.main(),
        files,
        cause,
        watching(),
        lines,
        watch == null ? Map.of() : watch.parts.lines());
  }

  @Override
  public Scheduler.Work prepare(BuildRequest build) {
    BuildTask task = task(build.cause());
    return watch == null
        ? (runner, rounds) -> builder.build(task, runner, rounds)
        : new WatchedBuild(builder, task, watch.inputs);
  }

  @Override
  public long timeout() {
    return provider().timeout();
  }

  @Override
  public void started(BuildRequest build) {
    unfinished = true;
    displays.buildStarted();
    reporter.started(build);
  }

  @Override
  public void drafted(Draft draft) {
    displays.draft(draft);
    reporter.drafted(draft);
  }

  @Override
  public void ended(BuildRequest build, FinishedBuild built, Duration took) {
    unfinished = false;
    displays.buildEnded(built, watching());
    if (built.result().provisional() && watch != null && scheduler.open().findAny().isEmpty()) {
      watch.complete(build);
    }
    if (watch != null && built.result().content() != null) {
      watch.parts.setWanted(built.sources().parts());
    }
    onInputs.run();
    reporter.ended(build, built, took);
  }

  @Override
  public void cancelled(BuildRequest build, @Nullable Outcome soFar) {
    displays.buildEnded(null, watching());
    reporter.cancelled(build, soFar);
  }

  @Override
  public void died() {
    endWatch();
  }

  @Override
  public void choreFailed(String why) {
    context.warn(why);
  }

  Provider provider() {
    return context.owner().provider();
  }

  /** The one whose provider is used comes first. */
  List<Integer> buffers() {
    return members.keySet().stream().sorted(Comparator.comparing(n -> n != owner())).toList();
  }

  /** A render that follows typing is over too soon to be worth a redraw. */
  boolean compiling() {
    return exports.isBusy()
        || scheduler.open().anyMatch(build -> build.announced() || !provider().format().instant());
  }

  boolean watching() {
    return watch != null;
  }
}
