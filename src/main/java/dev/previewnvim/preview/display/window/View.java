package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.util.concurrent.MoreExecutors;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Bookmark;
import dev.previewnvim.preview.display.window.pages.PageText;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pages.TextGrid;
import dev.previewnvim.preview.display.window.pages.TimeLimit;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A buffer that shows a document's pages, and the handling of the user's input in it. Its state is
 * confined to a sequential executor, called the view's thread, which may wait for the disk but
 * never for a page to be drawn. Its methods may be called from any thread.
 */
final class View {
  /** A place in the source that has yet to be shown, and whether the user asked to see it. */
  private record RevealRequest(Place place, boolean asked) {}

  /** How long a snapshot may wait for the drawing of the one before it. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final DisplayContext context;
  private final ViewBuffer buffer;
  private final Executor thread;
  private final Presenter presenter;
  private final Searches searches;
  private final CancellableTask revealTask;
  private final CancellableTask lookupTask;

  /** The input that arrived before there were pages to show. */
  private final List<ViewInput> queuedInput = new ArrayList<>();

  private @Nullable Jumps jumps;
  private @Nullable RevealRequest pendingReveal;
  private String buildNote = "";

  /** Whether the current snapshot has replaced another, and has yet to be painted. */
  private boolean drawing;

  /** The snapshot that is shown next, with its result. */
  private @Nullable Jumps waiting;

  private @Nullable Future<?> overdue;

  View(DisplayContext context, ViewBuffer buffer) {
    this.context = context;
    this.buffer = buffer;
    thread = MoreExecutors.newSequentialExecutor(context.loop().workers());
    presenter = new Presenter(context, thread, buffer, this::painted);
    searches = new Searches(context, new CancellableTask(context, thread), this::found);
    revealTask = new CancellableTask(context, thread);
    lookupTask = new CancellableTask(context, thread);
  }

  /**
   * Shows the snapshot of a result. The view takes ownership of the snapshot and closes it later. A
   * snapshot that is being drawn is finished first, so that the window keeps changing even if
   * snapshots come faster than they can be drawn. Of those that wait, only the newest is shown.
   */
  void show(Snapshot snapshot, Result result) {
    thread.execute(
        () -> {
          dropWaiting();
          waiting = new Jumps(snapshot, result);
          if (!drawing) {
            showWaiting();
          }
        });
  }

  private void showWaiting() {
    Jumps next = requireNonNull(waiting);
    waiting = null;
    drawing = jumps != null;
    release();
    jumps = next;
    presenter.show(next.snapshot());
    presenter.note(buildNote);
    if (drawing) {
      overdue = context.loop().schedule(PATIENCE, () -> thread.execute(this::painted));
    } else {
      runPending();
    }
  }

  private void painted() {
    if (drawing) {
      drawing = false;
      requireNonNull(overdue).cancel(false);
      if (waiting != null) {
        showWaiting();
      }
      runPending();
    }
  }

  private void dropWaiting() {
    Optional.ofNullable(waiting).ifPresent(unshown -> unshown.snapshot().close());
    waiting = null;
  }

  void note(String words) {
    thread.execute(
        () -> {
          buildNote = words;
          presenter.note(words);
        });
  }

  /**
   * Scrolls to the output of {@code place}, and also highlights it if the user {@code asked} for
   * the jump.
   */
  void reveal(Place place, boolean asked) {
    thread.execute(
        () -> {
          if (asked || pendingReveal == null || !pendingReveal.asked()) {
            pendingReveal = new RevealRequest(place, asked);
            // Finding the place reads the page, which would slow its drawing down.
            if (!drawing) {
              runPending();
            }
          }
        });
  }

  void receive(ViewInput input) {
    thread.execute(
        () -> {
          boolean wasReady = presenter.isReady();
          if (input.kind() == ViewInput.Kind.RESIZE) {
            presenter.resize(input.geometry());
          } else if (wasReady) {
            handle(input, requireNonNull(jumps));
          } else {
            queuedInput.add(input);
          }
          if (!wasReady) {
            runPending();
          }
        });
  }

  private void runPending() {
    Jumps current = jumps;
    if (current != null && presenter.isReady()) {
      queuedInput.forEach(input -> handle(input, current));
      queuedInput.clear();
      Optional.ofNullable(pendingReveal).ifPresent(wanted -> locate(wanted, current));
    }
  }

  private void handle(ViewInput input, Jumps current) {
    presenter.move(input);
    switch (input.kind()) {
      case SEARCH -> {
        searches.setQuery(requireNonNullElse(input.text(), ""));
        search(input, current.snapshot());
      }
      case SEARCH_NEXT, SEARCH_PREVIOUS -> search(input, current.snapshot());
      case OUTLINE -> outline(current.snapshot());
      case JUMP -> jump(input.at(), current);
      case ERASED -> presenter.erased(false);
      case REDRAW -> {
        searches.stop();
        presenter.unmark();
        presenter.note(buildNote);
        presenter.erased(true);
      }
      default -> {}
    }
  }

  private void locate(RevealRequest wanted, Jumps current) {
    int here = presenter.page();
    revealTask.start(
        run -> {
          Consumer<List<Area>> show =
              areas -> run.deliver(() -> presenter.reveal(areas, wanted.asked()));
          boolean found = current.toPages(wanted.place(), here, wanted.asked(), run::limit, show);
          run.deliver(
              () -> {
                pendingReveal = null;
                if (!found && wanted.asked()) {
                  context.warn("the result has no place for this line");
                }
              });
        });
  }

  private void search(ViewInput input, Snapshot snapshot) {
    ViewInput.Position at = input.at();
    TextSearch.Cursor from = searches.cursorOn(presenter.page());
    if (at != null) {
      int offset = at.line() < 0 ? -1 : offsetAt(at, snapshot).orElse(-1);
      from = new TextSearch.Cursor(presenter.page(), offset);
    }
    searches.step(
        snapshot, from, input.kind() != ViewInput.Kind.SEARCH_PREVIOUS, Moves.times(input));
    presenter.note(searches.isRunning() ? "searching" : buildNote);
  }

  private void found(List<Area> areas) {
    presenter.note(buildNote);
    if (areas.isEmpty()) {
      presenter.unmark();
    } else {
      presenter.reveal(areas, true);
    }
  }

  private Optional<Integer> offsetAt(ViewInput.Position at, Snapshot snapshot) {
    return new TextGrid(textInView(snapshot)).offsetAt(at.line(), at.column());
  }

  private PageText textInView(Snapshot snapshot) {
    return snapshot.text(presenter.page(), new TimeLimit(() -> false));
  }

  private void outline(Snapshot snapshot) {
    lookupTask.start(
        run -> {
          List<Bookmark> outline = snapshot.outline();
          run.deliver(() -> buffer.outline(outline));
        });
  }

  private void jump(ViewInput.@Nullable Position at, Jumps current) {
    int page = presenter.page();
    Snapshot snapshot = current.snapshot();
    Area point =
        at == null || at.page() == 0
            ? presenter.pointAt(at)
            : offsetAt(at, snapshot)
                .map(offset -> textInView(snapshot).box(page, offset))
                .orElse(new Area(page, 0, 0, 0, 0));
    lookupTask.start(
        run ->
            current
                .toSource(point, run.limit())
                .ifPresentOrElse(
                    context::jump, () -> context.warn("no source is known for this place")));
  }

  private void release() {
    searches.stop();
    revealTask.cancel();
    Optional.ofNullable(jumps).ifPresent(old -> old.snapshot().close());
  }

  void close() {
    thread.execute(
        () -> {
          presenter.resize(null);
          dropWaiting();
          release();
          jumps = null;
        });
  }
}
