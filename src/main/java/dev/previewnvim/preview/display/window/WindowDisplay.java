package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.LatestTask;
import dev.previewnvim.preview.display.window.pages.FontListeners;
import dev.previewnvim.preview.display.window.pages.PasswordNeeded;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Shows one document in a Neovim window. While its view is open, it copies each result into a
 * {@link Snapshot}, and reports in the view any error that prevents showing the result. Runs on the
 * event loop.
 */
final class WindowDisplay implements Display {
  /** The outcome of loading a result: either a snapshot, or the exception that prevented it. */
  private record Attempt(@Nullable Snapshot snapshot, boolean spliced, @Nullable Exception fault) {}

  /** The state of an open view, which is dropped when the user closes the view. */
  private static final class Opened {
    final ViewBuffer buffer;
    final View view;
    boolean hasPages;

    Opened(ViewBuffer buffer, View view) {
      this.buffer = buffer;
      this.view = view;
    }
  }

  private final Views views;
  private final DisplayContext context;
  private final boolean floats;
  private final LatestTask loads;
  private final Runnable reload;
  private @Nullable Opened opened;
  private @Nullable Result last;
  private @Nullable Snapshots snapshots;
  private @Nullable Splice splice;
  private SourceMap splicedMap = SourceMap.NONE;

  /** Whether the view is to scroll to the source's cursor once the new pages have been loaded. */
  private boolean seekPending;

  private @Nullable Place cursor;
  private String password = "";
  private boolean compiling;

  /** Whether the pages on screen have no source map, so the cursor could not be shown in them. */
  private boolean unmapped;

  private @Nullable String buildFault;
  private @Nullable String loadFault;

  WindowDisplay(Views views, DisplayContext context, boolean floats) {
    this.floats = floats;
    this.views = views;
    this.context = context;
    this.loads = new LatestTask(context);
    this.reload = () -> context.loop().execute(this::load);
  }

  @Override
  public void show(Result result) {
    // A broken diagram yields no picture, so keep showing the last good pictures.
    if (result.content() instanceof Content.Blocks blocks
        && requireNonNull(blocks.pages()).isEmpty()) {
      loadFault =
          result.problems().stream()
              .filter(Problem::isError)
              .map(Problem::summary)
              .findFirst()
              .orElse("there is no picture");
      showStatus();
    } else {
      last = result;
      splice = null;
      load();
    }
  }

  @Override
  public void splice(Splice pages, SourceMap map, boolean seeksCursor) {
    seekPending |= seeksCursor;
    splice = pages;
    splicedMap = map;
    loadSplice();
  }

  @Override
  public boolean showsSplices() {
    return true;
  }

  @Override
  public void dropSplice() {
    if (splice != null) {
      splice = null;
      loadSplice();
    }
  }

  /** Shows a new copy of the last result. */
  private void load() {
    snapshots =
        last == null
            ? null
            : new Snapshots(requireNonNull(last.content()), context.cache(), password);
    loadSplice();
  }

  private void loadSplice() {
    Result result = last;
    Snapshots maker = snapshots;
    Opened target = opened;
    Splice pages = splice;
    SourceMap map = splicedMap;
    if (result != null && maker != null && target != null) {
      loads.run(
          () -> attempt(maker, pages),
          attempt ->
              loaded(attempt, attempt.spliced() ? result.withSourceMap(map) : result, target));
    }
  }

  /**
   * Makes a {@link Snapshot} of a result, with the newly built {@code pages} in place of some of
   * its own. If that fails, tries again without {@code pages}, since the result itself may be fine.
   */
  private static Attempt attempt(Snapshots maker, @Nullable Splice pages) {
    try {
      Snapshot snapshot = maker.next(pages);
      // The bar needs the labels, and reading them later would compete with drawing the first page.
      var unused = snapshot.labels();
      return new Attempt(snapshot, pages != null, null);
    } catch (IOException | Refusal e) {
      return pages == null ? new Attempt(null, false, e) : attempt(maker, null);
    }
  }

  private void loaded(Attempt attempt, Result result, Opened target) {
    Snapshot snapshot = attempt.snapshot();
    if (target != opened) {
      Optional.ofNullable(snapshot)
          .ifPresent(unwanted -> context.loop().workers().execute(unwanted::close));
      return;
    }
    boolean locked = attempt.fault() instanceof PasswordNeeded;
    loadFault = null;
    if (snapshot != null) {
      target.hasPages = true;
      target.view.show(snapshot, result);
      boolean hasMap = !result.sourceMap().equals(SourceMap.NONE);
      if ((unmapped && hasMap) || seekPending) {
        showCursor();
      }
      seekPending = false;
      unmapped = !hasMap;
    } else if (locked) {
      loadFault =
          (password.isEmpty() ? name() + " is encrypted" : "the password is wrong")
              + ": press r to enter the password";
    } else {
      loadFault = name() + " cannot be shown: " + requireNonNull(attempt.fault()).getMessage();
    }
    showStatus();
    if (locked) {
      target.buffer.askPassword();
    }
  }

  private String name() {
    return last != null && !context.isViewed() && last.content() instanceof Content.Written written
        ? FilePaths.name(written.files().get(0))
        : FilePaths.name(context.main());
  }

  @Override
  public void status(boolean compiling, boolean failed, List<Problem> problems) {
    // Retry a failed load: the build that just ended may have been writing the file while it was
    // being copied.
    boolean retry =
        this.compiling && failed && !compiling && loadFault != null && !context.isViewed();
    this.compiling = compiling;
    buildFault =
        problems.stream()
            .filter(problem -> failed && problem.isError())
            .findFirst()
            .map(problem -> problem.hasPlace() ? problem.summary() : problem.message())
            .orElse(null);
    if (retry) {
      load();
    }
    showStatus();
  }

  private @Nullable String fault() {
    return buildFault != null ? buildFault : loadFault;
  }

  /**
   * Shows the build's progress or error in the view's bar. An error is shown in place of the pages
   * only while there are no pages.
   */
  private void showStatus() {
    if (opened != null) {
      String fault = fault();
      String busy = context.isViewed() ? "reading" : "compiling";
      boolean isOld = context.showsOldResult() || loadFault != null;
      String prefix = isOld ? "failed (old pages): " : "failed: ";
      String failed = buildFault != null && !context.isViewed() ? prefix + fault : fault;
      if (compiling) {
        opened.view.note(busy, ViewBuffer.Tone.BUSY);
      } else {
        opened.view.note(opened.hasPages && failed != null ? failed : "", ViewBuffer.Tone.FAILED);
      }
      if (!opened.hasPages && !compiling && fault != null) {
        opened.buffer.message(fault);
      }
    }
  }

  @Override
  public void open(boolean askedByUser) {
    if (opened == null) {
      ViewBuffer buffer = views.create(this::receive);
      opened = new Opened(buffer, new View(context, views, buffer));
      showCursor();
      FontListeners.listen(reload);
      load();
    }
    if (floats) {
      opened.buffer.openFloating(context.bufnr(), context.main());
    } else {
      opened.buffer.open(context.bufnr(), context.main(), context.isViewed());
    }
    showStatus();
  }

  private void receive(ViewInput input) {
    if (input.kind() == ViewInput.Kind.CLOSED) {
      close();
    } else if (input.kind() == ViewInput.Kind.PASSWORD) {
      password = input.words();
      load();
    } else if (opened != null
        && input.kind() == ViewInput.Kind.REDRAW
        && !context.isViewed()
        && (loadFault != null || !opened.hasPages)) {
      // A viewed file is not loaded here, since a build comes with each redraw of it. A second load
      // would ask for its password twice.
      load();
      showStatus();
    } else if (opened != null
        && (input.kind() == ViewInput.Kind.RESIZE || opened.hasPages || fault() == null)) {
      // Keys are queued while pages are loading, but dropped while an error is shown instead.
      opened.view.receive(input);
    }
  }

  @Override
  public void focus() {}

  /**
   * Scrolls to the cursor only if its line has changed. Returning from the view to the same source
   * line therefore leaves the pages where the reader scrolled them.
   */
  @Override
  public void follow(Place place) {
    boolean moved =
        cursor == null || cursor.line() != place.line() || !cursor.file().equals(place.file());
    cursor = place;
    if (moved) {
      showCursor();
    }
  }

  private void showCursor() {
    if (opened != null && cursor != null && !context.isViewed()) {
      opened.view.reveal(cursor, false);
    }
  }

  @Override
  public void sync(Place place) {
    open(true);
    requireNonNull(opened).view.reveal(place, true);
  }

  @Override
  public boolean goToPage(String label) {
    open(true);
    receive(ViewInput.of(ViewInput.Kind.GO_TO_PAGE, 0, label));
    return true;
  }

  @Override
  public void close() {
    if (opened != null) {
      FontListeners.forget(reload);
      opened.view.close();
      opened.buffer.close();
      opened = null;
      snapshots = null;
    }
  }
}
