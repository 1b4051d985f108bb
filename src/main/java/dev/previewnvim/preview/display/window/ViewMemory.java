package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a view's marks, and saves them, its position and its size in a {@link PlaceStore}. Only
 * what has changed in this view is saved, so an idle Neovim never undoes the reading in another.
 * Runs on the view's thread.
 */
final class ViewMemory {
  /** How long a change waits to be saved, so that scrolling does not write a file for each step. */
  private static final Duration DELAY = Duration.ofSeconds(1);

  private static final String PLACE = "place";

  private final DisplayContext context;
  private final Executor thread;
  private final Presenter presenter;
  private final Map<String, Destination> marks = new HashMap<>();

  /** The store is null before the pages have opened, and for pages that are not remembered. */
  private @Nullable PlaceStore store;

  private @Nullable Destination savedPlace;
  private @Nullable Sizing savedSizing;
  private boolean savePending;
  private boolean hasWarned;

  ViewMemory(DisplayContext context, Executor thread, Presenter presenter) {
    this.context = context;
    this.thread = thread;
    this.presenter = presenter;
  }

  /** Shows a PDF where it was left, at the size chosen for it or else at that of the options. */
  void open() {
    PlaceStore stored = new PlaceStore(context.state(), context.main());
    Destination place = stored.place(PLACE).orElse(Destination.topOf(1));
    Snapshot pages = presenter.snapshot();
    // The first page may be a cover of another shape.
    PageSize usual = pages.size(Math.min(2, pages.count()));
    savedSizing =
        stored.sizing().orElse(Sizing.atStart(presenter.window().appearance().fit(), usual));
    presenter.pictures.setSizing(savedSizing);
    presenter.go(mode -> mode.restore(place));
    savedPlace = presenter.mode().place();
    store = stored;
  }

  void setMark(String letter, Destination place) {
    marks.put(letter, place);
    write(stored -> stored.setPlace("mark-" + letter, place));
  }

  Optional<Destination> mark(String letter) {
    return Optional.ofNullable(marks.get(letter))
        .or(() -> Optional.ofNullable(store).flatMap(stored -> stored.place("mark-" + letter)));
  }

  void saveSoon() {
    if (store != null && !savePending) {
      savePending = true;
      var unused = context.loop().schedule(DELAY, () -> thread.execute(this::save));
    }
  }

  private void save() {
    savePending = false;
    if (store == null) {
      return;
    }
    Destination place = presenter.mode().place();
    if (!place.equals(savedPlace)) {
      savedPlace = place;
      write(stored -> stored.setPlace(PLACE, place));
    }
    Sizing sizing = presenter.pictures.sizing();
    if (!sizing.equals(savedSizing)) {
      savedSizing = sizing;
      write(stored -> stored.setSizing(sizing));
    }
  }

  /** Saves the last changes. Call it while the pages are still open. */
  void close() {
    save();
    store = null;
  }

  private interface Write {
    void to(PlaceStore store) throws IOException;
  }

  private void write(Write write) {
    try {
      if (store != null) {
        write.to(store);
      }
    } catch (IOException e) {
      if (!hasWarned) {
        context.warn("the place and the marks in this PDF cannot be saved: " + e.getMessage());
      }
      hasWarned = true;
    }
  }
}
