package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.MoreExecutors;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A buffer that shows a document's pages, one snapshot after another, and the jumps between those
 * pages and the source. Its state is confined to a sequential executor, called the view's thread,
 * which may wait for the disk or for a page's text but never for a page to be drawn. Its methods
 * may be called from any thread.
 */
final class View {
  /** A place in the source that has yet to be shown, and whether the user asked to see it. */
  private record RevealRequest(Place place, boolean asked) {}

  /** How long a snapshot may wait for the drawing of the one before it. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final DisplayContext context;
  private final Views views;
  private final ViewBuffer buffer;
  private final Executor thread;
  private final Pane pane;
  private final Presenter presenter;
  private final CancellableTask revealTask;
  private final CancellableTask lookupTask;

  private @Nullable Jumps jumps;
  private @Nullable RevealRequest pendingReveal;
  private @Nullable LinkFloat linkFloat;

  /** Whether the current snapshot has replaced another, and has yet to be painted. */
  private boolean drawing;

  /** The snapshot that is shown next, with its result. */
  private @Nullable Jumps waiting;

  private @Nullable Future<?> overdue;

  View(DisplayContext context, Views views, ViewBuffer buffer) {
    this.context = context;
    this.views = views;
    this.buffer = buffer;
    thread = MoreExecutors.newSequentialExecutor(context.loop().workers());
    pane = new Pane(context, thread, buffer, new MainPane());
    presenter = pane.presenter;
    revealTask = new CancellableTask(context, thread);
    lookupTask = new CancellableTask(context, thread);
  }

  /** Answers the calls of the view's own pane. */
  private final class MainPane implements Pane.Owner {
    @Override
    public void opened() {
      Content content = requireNonNull(jumps).result().content();
      if (content != null && content.kind() == Content.Kind.PDF) {
        pane.memory.open();
      }
    }

    @Override
    public void painted() {
      pane.memory.saveSoon();
      drawingEnded();
    }

    @Override
    public void jumpToSource(Area point) {
      Jumps current = requireNonNull(jumps);
      lookupTask.start(
          run ->
              current
                  .toSource(point, run.limit())
                  .ifPresentOrElse(
                      context::jump, () -> context.warn("no source is known for this place")));
    }

    @Override
    public void peek(Destination target, int row) {
      Optional.ofNullable(linkFloat).ifPresent(LinkFloat::close);
      linkFloat = new LinkFloat(context, thread, views, pane, this, target);
      buffer.openOver(linkFloat.buffer(), row);
    }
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
    pane.show(next.snapshot());
    Optional.ofNullable(linkFloat).ifPresent(open -> open.show(next.snapshot()));
    if (drawing) {
      overdue = context.loop().schedule(PATIENCE, () -> thread.execute(this::drawingEnded));
    } else {
      revealPending();
    }
  }

  private void drawingEnded() {
    if (drawing) {
      drawing = false;
      requireNonNull(overdue).cancel(false);
      if (waiting != null) {
        showWaiting();
      }
      revealPending();
    }
  }

  private void dropWaiting() {
    Optional.ofNullable(waiting).ifPresent(unshown -> unshown.snapshot().close());
    waiting = null;
  }

  /** Sets what the bar says of the build, which may be nothing. */
  void note(String words, ViewBuffer.Tone tone) {
    thread.execute(() -> presenter.bar.note(words, tone));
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
              revealPending();
            }
          }
        });
  }

  void receive(ViewInput input) {
    thread.execute(
        () -> {
          boolean wasReady = presenter.isReady();
          if (input.kind() == ViewInput.Kind.GO_TO_PAGE) {
            // The page that the user names wins over a cursor that has yet to be shown.
            pendingReveal = null;
            revealTask.cancel();
          }
          pane.receive(input);
          if (!wasReady) {
            revealPending();
          } else if (!presenter.isReady()) {
            presenter.snapshot().releaseMemory();
          }
        });
  }

  private void revealPending() {
    if (jumps != null && pendingReveal != null && presenter.isReady()) {
      locate(pendingReveal, jumps);
    }
  }

  private void locate(RevealRequest wanted, Jumps current) {
    int here = presenter.mode().page();
    revealTask.start(
        run -> {
          Consumer<List<Area>> show =
              areas ->
                  run.deliver(
                      () -> {
                        if (wanted.asked()) {
                          pane.navigation.leave();
                        }
                        presenter.reveal(areas, wanted.asked());
                      });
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

  private void release() {
    revealTask.cancel();
    Optional.ofNullable(jumps).ifPresent(old -> old.snapshot().close());
  }

  void close() {
    thread.execute(
        () -> {
          Optional.ofNullable(linkFloat).ifPresent(LinkFloat::close);
          pane.close();
          dropWaiting();
          release();
          jumps = null;
        });
  }
}
