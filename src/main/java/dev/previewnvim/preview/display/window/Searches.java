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
 * A view's searches. Those asked for while one runs wait their turn, and go on from its hit. It
 * runs on the view's thread.
 */
final class Searches {
  private final DisplayContext context;
  private final Errand errand;
  private final Consumer<List<Area>> onEnd;
  private final Deque<Boolean> directions = new ArrayDeque<>();
  private String query = "";
  private TextSearch.@Nullable Cursor last;

  /** The listener gets the hit's areas, or none. */
  Searches(DisplayContext context, Errand errand, Consumer<List<Area>> onEnd) {
    this.context = context;
    this.errand = errand;
    this.onEnd = onEnd;
  }

  boolean isRunning() {
    return !directions.isEmpty();
  }

  /** The last hit if it is on this page, or else the page's start. */
  TextSearch.Cursor cursorOn(int page) {
    return last != null && last.page() == page ? last : new TextSearch.Cursor(page, -1);
  }

  /** An empty text repeats the last search. */
  void seek(String text) {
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
    errand.start(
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
    errand.cancel();
    directions.clear();
    last = null;
  }
}
