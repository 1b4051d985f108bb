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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A buffer that shows a document's pages, and what its reader asks of it. Its state belongs to a
 * thread of its own, which may wait for the disk but never for a page. Any thread may call it.
 */
final class View {
  /** A place that is still to be shown. */
  private record Wish(Place place, boolean asked) {}

  private final DisplayContext context;
  private final ViewBuffer buffer;
  private final Executor thread;
  private final Presenter presenter;
  private final Searches searches;
  private final Errand revealing;
  private final Errand asking;

  /** Keys that were pressed before there were pages. */
  private final List<ViewInput> early = new ArrayList<>();

  private @Nullable Jumps jumps;
  private @Nullable Wish wish;
  private String buildNote = "";

  View(DisplayContext context, ViewBuffer buffer) {
    this.context = context;
    this.buffer = buffer;
    thread = MoreExecutors.newSequentialExecutor(context.loop().workers());
    presenter = new Presenter(context, thread, buffer);
    searches = new Searches(context, new Errand(context, thread), this::found);
    revealing = new Errand(context, thread);
    asking = new Errand(context, thread);
  }

  /** Takes over the snapshot of a result. */
  void show(Snapshot snapshot, Result result) {
    thread.execute(
        () -> {
          release();
          jumps = new Jumps(snapshot, result);
          presenter.show(snapshot);
          presenter.note(buildNote);
          catchUp();
        });
  }

  void note(String words) {
    thread.execute(
        () -> {
          buildNote = words;
          presenter.note(words);
        });
  }

  /** If the user asked, the place is marked too. */
  void reveal(Place place, boolean asked) {
    thread.execute(
        () -> {
          if (asked || wish == null || !wish.asked()) {
            wish = new Wish(place, asked);
            catchUp();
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
            obey(input, requireNonNull(jumps));
          } else {
            early.add(input);
          }
          if (!wasReady) {
            catchUp();
          }
        });
  }

  private void catchUp() {
    Jumps current = jumps;
    if (current != null && presenter.isReady()) {
      early.forEach(input -> obey(input, current));
      early.clear();
      Optional.ofNullable(wish).ifPresent(wanted -> locate(wanted, current));
    }
  }

  private void obey(ViewInput input, Jumps current) {
    presenter.move(input);
    switch (input.kind()) {
      case SEARCH -> {
        searches.seek(requireNonNullElse(input.text(), ""));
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

  private void locate(Wish wanted, Jumps current) {
    int here = presenter.page();
    revealing.start(
        run -> {
          Consumer<List<Area>> show =
              areas -> run.deliver(() -> presenter.reveal(areas, wanted.asked()));
          boolean found = current.toPages(wanted.place(), here, wanted.asked(), run::limit, show);
          run.deliver(
              () -> {
                wish = null;
                if (!found && wanted.asked()) {
                  context.warn("the result has no place for this line");
                }
              });
        });
  }

  private void search(ViewInput input, Snapshot snapshot) {
    ViewInput.Spot at = input.at();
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

  private Optional<Integer> offsetAt(ViewInput.Spot at, Snapshot snapshot) {
    return new TextGrid(textInView(snapshot)).offsetAt(at.line(), at.column());
  }

  private PageText textInView(Snapshot snapshot) {
    return snapshot.text(presenter.page(), new TimeLimit(() -> false));
  }

  private void outline(Snapshot snapshot) {
    asking.start(
        run -> {
          List<Bookmark> outline = snapshot.outline();
          run.deliver(() -> buffer.outline(outline));
        });
  }

  private void jump(ViewInput.@Nullable Spot at, Jumps current) {
    int page = presenter.page();
    Snapshot snapshot = current.snapshot();
    Area point =
        at == null || at.page() == 0
            ? presenter.pointAt(at)
            : offsetAt(at, snapshot)
                .map(offset -> textInView(snapshot).box(page, offset))
                .orElse(new Area(page, 0, 0, 0, 0));
    asking.start(
        run ->
            current
                .toSource(point, run.limit())
                .ifPresentOrElse(
                    context::jump, () -> context.warn("no source is known for this place")));
  }

  private void release() {
    searches.stop();
    revealing.cancel();
    Optional.ofNullable(jumps).ifPresent(old -> old.snapshot().close());
  }

  void close() {
    thread.execute(
        () -> {
          presenter.resize(null);
          release();
          jumps = null;
        });
  }
}
