package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.source.TimeLimit;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Runs the text searches of one view, marks their hits and counts them. A search that is requested
 * while another is running waits, and then continues from the match that the earlier search found.
 * Runs on the view's thread.
 */
final class Searches {
  private final DisplayContext context;
  private final Presenter presenter;
  private final PageNavigation navigation;
  private final CancellableTask findTask;
  private final CancellableTask countTask;
  private final Deque<Boolean> directions = new ArrayDeque<>();

  private String query = "";
  private TextSearch.@Nullable Hit last;

  /** The result of {@link TextSearch#runningCounts}, which is empty until it is complete. */
  private List<Integer> counts = List.of();

  Searches(
      DisplayContext context, Executor thread, Presenter presenter, PageNavigation navigation) {
    this.context = context;
    this.presenter = presenter;
    this.navigation = navigation;
    findTask = new CancellableTask(context, thread);
    countTask = new CancellableTask(context, thread);
  }

  /** Ends the last search and sets the text to find. An empty {@code text} keeps the last query. */
  void setQuery(String text) {
    stop();
    query = text.isEmpty() ? query : text;
  }

  void step(boolean forward, int times) {
    if (query.isEmpty()) {
      context.warn("there is no search to repeat: press /");
      return;
    }
    boolean idle = directions.isEmpty();
    directions.addAll(Collections.nCopies(times, forward));
    if (idle) {
      start(new TextSearch(presenter.snapshot(), query), origin());
      updateBar();
    }
  }

  /**
   * Returns where a search starts: at the cursor in text, and on pictures at the last hit while
   * that is in sight, or else at the start of the current page.
   */
  private TextSearch.Cursor origin() {
    Mode mode = presenter.mode();
    Destination place = mode.place();
    if (presenter.showsText() && !place.isTop()) {
      PageText text = presenter.snapshot().text(place.page(), TimeLimit.uncancelled());
      int offset = text.nearest(place.left(), place.top()).orElse(-1);
      // The letters of a ligature share one box, so the cursor may be on any of them.
      boolean isOnLast =
          last != null
              && last.start().page() == place.page()
              && offset >= 0
              && text.box(0, offset).equals(text.box(0, last.start().offset()));
      return new TextSearch.Cursor(
          place.page(), isOnLast ? requireNonNull(last).start().offset() : offset);
    }
    return !presenter.showsText() && last != null && last.areas().stream().anyMatch(mode::shows)
        ? last.start()
        : new TextSearch.Cursor(mode.page(), -1);
  }

  private void start(TextSearch search, TextSearch.Cursor from) {
    boolean forward = directions.element();
    findTask.start(
        run -> {
          Optional<TextSearch.Hit> hit = search.next(from, forward, run::limit);
          run.deliver(() -> end(search, hit.orElse(null)));
        });
  }

  private void end(TextSearch search, TextSearch.@Nullable Hit hit) {
    directions.remove();
    if (hit == null) {
      stop();
      context.warn("not found: " + search.query());
      return;
    }
    if (last == null) {
      presenter.highlights.markHits(search);
      count(search);
    }
    last = hit;
    if (directions.isEmpty()) {
      navigation.leave();
      presenter.reveal(hit.areas(), true);
      updateBar();
    } else {
      start(search, hit.start());
    }
  }

  private void count(TextSearch search) {
    countTask.start(
        run -> {
          List<Integer> counted = search.runningCounts(run::limit);
          run.deliver(
              () -> {
                counts = counted;
                updateBar();
              });
        });
  }

  private void updateBar() {
    if (last != null && !counts.isEmpty()) {
      int number = counts.get(last.start().page() - 1) + last.index() + 1;
      presenter.bar.hits(number + " of " + Iterables.getLast(counts));
    } else {
      presenter.bar.hits(directions.isEmpty() ? "counting hits" : "searching");
    }
  }

  /** Cancels the search, and removes its highlights. The query is kept for the next step. */
  void stop() {
    findTask.cancel();
    countTask.cancel();
    directions.clear();
    last = null;
    counts = List.of();
    presenter.highlights.clear();
    presenter.bar.hits("");
  }
}
