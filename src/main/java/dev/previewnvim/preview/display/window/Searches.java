package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.result.Area;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the text searches of one view. A search that is requested while another is running waits,
 * and then continues from the match that the earlier search found. Runs on the view's thread.
 */
final class Searches {
  private final DisplayContext context;
  private final CancellableTask task;
  private final Consumer<List<Area>> onEnd;
  private final Deque<Boolean> directions = new ArrayDeque<>();
  private String query = "";
  private TextSearch.@Nullable Cursor last;

  /**
   * Creates the searches of a view. {@code onEnd} receives the areas of the match, or an empty list
   * if nothing was found.
   */
  Searches(DisplayContext context, CancellableTask task, Consumer<List<Area>> onEnd) {
    this.context = context;
    this.task = task;
    this.onEnd = onEnd;
  }

  boolean isRunning() {
    return !directions.isEmpty();
  }

  /**
   * Returns where a search on {@code page} starts: at the last match if that is on the page, or
   * else at the start of the page.
   */
  TextSearch.Cursor cursorOn(int page) {
    return last != null && last.page() == page ? last : new TextSearch.Cursor(page, -1);
  }

  /**
   * Cancels any running search and sets the text to find. An empty {@code text} keeps the last
   * query.
   */
  void setQuery(String text) {
    stop();
    query = text.isEmpty() ? query : text;
  }

  void step(Snapshot snapshot, TextSearch.Cursor from, boolean forward, int times) {
    if (query.isEmpty()) {
      context.warn("there is no search to repeat: press /");
      return;
    }
    boolean idle = directions.isEmpty();
    directions.addAll(Collections.nCopies(times, forward));
    if (idle) {
      start(new TextSearch(snapshot, query), from);
    }
  }

  private void start(TextSearch search, TextSearch.Cursor from) {
    boolean forward = directions.element();
    task.start(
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
      onEnd.accept(List.of());
      return;
    }
    last = hit.start();
    if (directions.isEmpty()) {
      onEnd.accept(hit.areas());
    } else {
      start(search, hit.start());
    }
  }

  void stop() {
    task.cancel();
    directions.clear();
    last = null;
  }
}
