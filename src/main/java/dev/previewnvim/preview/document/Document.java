package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.document.build.BuildRequest;
import dev.previewnvim.preview.document.build.Cause;
import dev.previewnvim.preview.document.build.DocumentSnapshot;
import dev.previewnvim.preview.editor.Buffer;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.ExportRequest;
import dev.previewnvim.preview.editor.Provider;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Place;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One main file, the buffers that belong to it, and its watch if it has one. It takes the user's
 * commands, and leaves the building to {@link Builds}. It runs on the event loop.
 */
final class Document implements Builds.Owner {
  final Path realMain;

  private final DocumentFactory shared;
  private final DocumentContext context;
  private final Reporter reporter;
  private final Displays displays;
  private final Builds builds;
  private final Runnable onInputsChanged;
  private final Map<Integer, Buffer> members = new LinkedHashMap<>();
  private @Nullable Watch watch;

  Document(
      Path realMain,
      DocumentContext context,
      Reporter reporter,
      DocumentFactory shared,
      Runnable onInputsChanged) {
    this.realMain = realMain;
    this.context = context;
    this.reporter = reporter;
    this.shared = shared;
    this.onInputsChanged = onInputsChanged;
    displays = new Displays(shared.displayKinds(), context);
    builds = new Builds(this, context, reporter, displays, shared);
    reporter.reportOn(this);
  }

  /**
   * Whether this document can serve a command from the buffer of {@code next} without a change of
   * format.
   */
  boolean suits(BufferContext next) {
    return keepsProviderFor(next) || provider().format().equals(next.format());
  }

  /**
   * Whether the document keeps its current provider settings for a command from the buffer of
   * {@code next}. During a watch, only a command from the buffer that supplied the settings can
   * change them.
   */
  private boolean keepsProviderFor(BufferContext next) {
    return watch != null && next.buffer().number() != owner();
  }

  /**
   * Adds a command's buffer to the document. Later builds use that buffer's provider settings,
   * unless a watch is running with the settings of another buffer.
   */
  void use(BufferContext next) {
    if (!keepsProviderFor(next)) {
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

  /** Removes a buffer from the document, and returns whether any buffer remains. */
  boolean leave(int bufnr) {
    members.remove(bufnr);
    if (watch != null) {
      watch.unfollow(bufnr);
    }
    if (bufnr == owner() && !members.isEmpty()) {
      context.use(context.owner().in(members.values().iterator().next()));
      if (watch != null) {
        builds.ownerChanged();
      }
    }
    return !members.isEmpty();
  }

  Optional<Buffer> member(int bufnr) {
    return Optional.ofNullable(members.get(bufnr));
  }

  /** Returns the buffer whose provider settings the document is built with. */
  int owner() {
    return context.bufnr();
  }

  /** Returns the document's buffers, starting with the one whose provider settings are used. */
  List<Integer> buffers() {
    return members.keySet().stream().sorted(Comparator.comparing(n -> n != owner())).toList();
  }

  Provider provider() {
    return context.owner().provider();
  }

  /** Whether the document has a watch that follows the file with this real path. */
  boolean reads(Path real) {
    return watch != null && (watch.inputs.reads(real) || hasBufferOf(real));
  }

  boolean hasBufferOf(Path real) {
    return members.values().stream().anyMatch(buffer -> buffer.real().equals(real));
  }

  boolean compiling() {
    return builds.isCompiling();
  }

  boolean watching() {
    return watch != null;
  }

  void request(BuildRequest build) {
    builds.request(build);
  }

  void export(ExportRequest request, int bufnr) {
    builds.export(request, bufnr);
  }

  /** Starts a watch. {@code resumed} says that it continues the watch of a host that has ended. */
  void startWatch(boolean resumed) {
    if (watch == null) {
      Watch started = new Watch(context, builds, shared.texts(), shared.disk(), shared.front());
      watch = started;
      members.keySet().forEach(bufnr -> started.follow(bufnr, false));
      displays.openFirstResult(resumed);
      reporter.watchStarted(owner());
      request(new BuildRequest(Cause.WATCH, owner()));
    }
  }

  @Override
  public void endWatch() {
    Watch ended = watch;
    if (ended != null) {
      watch = null;
      ended.end();
      builds.closeConverterAndStop();
      builds.submit(runner -> ended.inputs.close());
      displays.close();
      reporter.watchStopped(ended.bufnr);
    }
  }

  void stop() {
    builds.stop();
    displays.stop();
    Watch current = watch;
    if (current == null) {
      displays.whenShown(null);
    } else {
      // Treat the changed input files as already built. Otherwise their changes would trigger the
      // builds that were just dropped again.
      builds.submit(runner -> current.inputs.accept());
    }
    reporter.refresh();
  }

  void clean() {
    builds.clean(
        message -> {
          if (provider().format().resultIsFile() || watch == null) {
            displays.forgetResult();
          }
          reporter.cleaned(message);
        });
  }

  /**
   * During a watch, tracks edits to each buffer in {@code loaded} whose text a built-in renderer
   * includes in this document, such as an embedded note.
   */
  void followParts(Collection<Buffer> loaded) {
    if (watch != null) {
      watch.parts.follow(loaded);
    }
  }

  void open() {
    displays.noteOpen();
    withDisplays(display -> display.open(true));
  }

  /** Shows a page of what is on screen, or else of the result that {@link #open} would show. */
  void goToPage(String label) {
    if (displays.showsPages() || displays.hasResult(watching())) {
      displays.goToPage(label, watching());
    } else if (builds.isPending()) {
      displays.goToPageWhenShown(label);
    } else {
      withFoundResult(() -> goToPage(label));
    }
  }

  /**
   * Applies the action to the displays once there is a result. That is the last result if one
   * exists, or else the pending build's result, or else a result found on disk.
   */
  void withDisplays(Consumer<Display> action) {
    if (displays.hasResult(watching())) {
      displays.act(action, watching());
    } else if (builds.isPending()) {
      displays.whenShown(action);
    } else {
      withFoundResult(() -> withDisplays(action));
    }
  }

  private void withFoundResult(Runnable then) {
    builds.findResult(
        found -> {
          if (!members.isEmpty()) {
            displays.show(found, watching());
            then.run();
          }
        });
  }

  void cursor(int bufnr, int line, int column, boolean entered) {
    Buffer buffer = members.get(bufnr);
    if (watch != null && buffer != null) {
      Place place = new Place(buffer.file(), line, column);
      displays.follow(place, entered);
      if (provider().format() instanceof Format.Compiler) {
        builds.cursorMoved(watch, place);
      }
    }
  }

  /**
   * Translates a place that an outside viewer reports, which refers to the text of the last build,
   * to the matching place in the current text. The returned supplier blocks, and yields empty if
   * the place is in another document.
   */
  Supplier<Optional<Place>> toCurrent(Place built) {
    SourceMap map = displays.map();
    Predicate<Path> isInput = displays.madeOf();
    return () -> Optional.of(built).filter(place -> isInput.test(place.file())).map(map::toPresent);
  }

  void refresh() {
    reporter.refresh();
  }

  /** Ends all work on the document. The future completes when none of its processes is left. */
  CompletableFuture<?> close() {
    endWatch();
    members.clear();
    displays.close();
    reporter.clearProblems();
    builds.closeConverterAndStop();
    reporter.refresh();
    CompletableFuture<Boolean> closed = new CompletableFuture<>();
    builds.submit(runner -> closed.complete(true));
    return CompletableFuture.allOf(
        closed, CompletableFuture.runAsync(context.processes()::close, context.loop().workers()));
  }

  @Override
  public DocumentSnapshot snapshot(Cause cause) {
    List<String> lines = cause == Cause.TYPING && watch != null ? watch.lines(owner()) : null;
    List<Path> files = members.values().stream().map(Buffer::real).toList();
    Map<Path, List<String>> parts = watch == null ? Map.of() : watch.parts.lines();
    return new DocumentSnapshot(
        context.owner(), context.main(), files, cause, watching(), lines, parts);
  }

  @Override
  public @Nullable Watch watch() {
    return watch;
  }

  @Override
  public void inputsChanged() {
    onInputsChanged.run();
  }

  Path main() {
    return context.main();
  }
}
