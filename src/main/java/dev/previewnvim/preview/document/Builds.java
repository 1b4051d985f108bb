package dev.previewnvim.preview.document;

import dev.previewnvim.preview.document.build.BuildRequest;
import dev.previewnvim.preview.document.build.Builder;
import dev.previewnvim.preview.document.build.Cause;
import dev.previewnvim.preview.document.build.DocumentSnapshot;
import dev.previewnvim.preview.document.build.FileCommands;
import dev.previewnvim.preview.document.build.FinishedBuild;
import dev.previewnvim.preview.document.build.JobFactory;
import dev.previewnvim.preview.document.build.Scheduler;
import dev.previewnvim.preview.editor.ExportRequest;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.process.Outcome;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one document's builds, and passes their results to the document's displays, its exports and
 * the editor. This class runs on the event loop.
 */
final class Builds implements Scheduler.Listener {
  /** The document that the builds belong to, reduced to the methods that {@link Builds} calls. */
  interface Owner {
    DocumentSnapshot snapshot(Cause cause);

    @Nullable Watch watch();

    void endWatch();

    /** Says that a build has ended, so the document may read other files than before. */
    void inputsChanged();
  }

  private final Owner document;
  private final DocumentContext context;
  private final Reporter reporter;
  private final Displays displays;
  private final Scheduler scheduler;
  private final Builder builder;
  private final FileCommands commands;
  private final Exports exports;
  private volatile @Nullable Place restingCursor;

  /** Whether the last build that started is still running, or was cancelled. */
  private boolean unfinished;

  Builds(
      Owner document,
      DocumentContext context,
      Reporter reporter,
      Displays displays,
      DocumentFactory shared) {
    this.document = document;
    this.context = context;
    this.reporter = reporter;
    this.displays = displays;
    EventLoop loop = context.loop();
    JobFactory jobs =
        new JobFactory(
            context.owner().format(),
            shared.fields(),
            context::useEnv,
            copy -> loop.execute(() -> reporter.kept(copy, context.env())));
    scheduler = new Scheduler(context.main(), context.processes(), loop, this);
    builder =
        new Builder(
            jobs,
            scheduler.link(),
            shared.locks(),
            shared.disk(),
            loop.workers(),
            shared.front(),
            pdf -> loop.execute(() -> displays.showPrevious(pdf)));
    commands = new FileCommands(jobs, builder);
    exports = new Exports(context.main(), scheduler, commands, reporter, loop);
  }

  void request(BuildRequest build) {
    scheduler.request(build);
    reporter.refresh();
  }

  void replaceIfStuck(BuildRequest build) {
    scheduler.replaceIfStuck(build);
  }

  /**
   * Handles the removal of the buffer whose provider settings the document was built with. An
   * unfinished build, or a program that rebuilds by itself, calls the user's functions in that
   * buffer and would be cancelled without it. If either exists, a new build is requested.
   */
  void ownerChanged() {
    if (scheduler.endWatchProcess() || unfinished) {
      request(new BuildRequest(Cause.SAVE, context.bufnr()));
    }
  }

  boolean isPending() {
    return scheduler.pending().findAny().isPresent();
  }

  /**
   * Whether the status says "compiling". Converting a buffer's text after typing does not count,
   * since it is too quick to be worth redrawing the status line.
   */
  boolean isCompiling() {
    boolean instant = context.owner().format().readsBuffer();
    return exports.isBusy() || scheduler.pending().anyMatch(build -> build.announced() || !instant);
  }

  /** Cancels the running build or task, and drops the builds that wait. */
  void stop() {
    scheduler.stop();
    exports.stop();
  }

  /** Stops like {@link #stop}, and also ends what the converter keeps running between builds. */
  void closeConverterAndStop() {
    stop();
    scheduler.closeConverter();
  }

  /** Runs blocking work after the builds and tasks that are already waiting. */
  void submit(Scheduler.Task task) {
    scheduler.submit(task);
  }

  void export(ExportRequest request, int bufnr) {
    if (context.owner().format().resultIsFile()) {
      exports.afterBuild(request, document.snapshot(Cause.COMPILE));
      request(new BuildRequest(Cause.COMPILE, bufnr));
    } else {
      exports.render(request, document.snapshot(Cause.COMPILE));
    }
  }

  /**
   * Removes the files that the builds made. {@code then} receives a message for the user, on the
   * event loop.
   */
  void clean(Consumer<String> then) {
    DocumentSnapshot snapshot = document.snapshot(Cause.COMPILE);
    submit(
        runner -> {
          String message = commands.clean(snapshot, runner);
          context.loop().execute(() -> then.accept(message));
        });
  }

  /** Looks for a result on disk. {@code then} gets it on the event loop. */
  void findResult(Consumer<Result> then) {
    DocumentSnapshot snapshot = document.snapshot(Cause.COMPILE);
    submit(
        runner -> {
          Result found = commands.findResult(snapshot, runner, context::warn);
          context.loop().execute(() -> then.accept(found));
        });
  }

  /**
   * Tells the converter where the cursor has come to rest. Nothing is sent if the cursor moves
   * again before the converter is free.
   */
  void cursorMoved(Watch watch, Place place) {
    restingCursor = place;
    watch.whenCursorRests(
        () -> {
          SourceMap map = displays.map();
          submit(
              runner -> {
                if (place.equals(restingCursor)) {
                  builder.anticipate(map.toBuilt(place));
                }
              });
        });
  }

  @Override
  public Scheduler.Work started(BuildRequest build) {
    DocumentSnapshot snapshot = document.snapshot(build.cause());
    unfinished = true;
    displays.buildStarted();
    scheduler.link().setPagesShown(displays.showsQuickPages());
    reporter.started(build);
    Watch watch = document.watch();
    return watch == null
        ? runner -> builder.build(snapshot, runner)
        : watch.work(builder, snapshot);
  }

  @Override
  public long timeout() {
    return context.owner().provider().timeout();
  }

  @Override
  public void drafted(Draft draft) {
    displays.draft(draft);
    reporter.drafted(draft);
  }

  @Override
  public void ended(BuildRequest build, FinishedBuild built, Duration took) {
    Watch watch = document.watch();
    unfinished = false;
    displays.buildEnded(built, watch != null);
    if (watch != null && built.result().content() != null) {
      watch.parts.setWanted(built.sources().parts());
    }
    exports.buildEnded(built);
    document.inputsChanged();
    reporter.ended(build, built, took);
  }

  @Override
  public void cancelled(BuildRequest build, @Nullable Outcome soFar) {
    displays.buildCancelled(document.watch() != null, scheduler.pending().findAny().isPresent());
    exports.dropIfNoBuildIsPending();
    reporter.cancelled(build, soFar);
  }

  @Override
  public void watchProcessExited() {
    document.endWatch();
  }

  @Override
  public void taskFailed(String why) {
    context.warn(why);
  }

  @Override
  public void closeConverter() throws IOException {
    builder.close();
  }
}
