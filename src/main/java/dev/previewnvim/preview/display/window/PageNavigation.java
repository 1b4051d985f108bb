package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Bookmark;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.HighlightKind;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.TimeLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Makes the jumps within a document, to pages, outline entries, marks and the targets of links, and
 * records them so that the user can come back. Runs on the view's thread.
 */
final class PageNavigation {
  /** The name of the mark that stands for the place which the latest jump left. */
  private static final String LATEST = "'";

  private final DisplayContext context;
  private final ViewBuffer buffer;
  private final Presenter presenter;
  private final ViewMemory memory;
  private final JumpList jumps = new JumpList();

  /** The outline as the user last saw it, which a rebuild may have changed since. */
  private List<Bookmark> outline = List.of();

  PageNavigation(
      DisplayContext context, ViewBuffer buffer, Presenter presenter, ViewMemory memory) {
    this.context = context;
    this.buffer = buffer;
    this.presenter = presenter;
    this.memory = memory;
  }

  /** Records the present position as the start of a jump. */
  void leave() {
    jumps.leave(presenter.mode().place());
  }

  /** Goes to a place that was recorded or marked, as a jump. */
  void jumpTo(Destination place) {
    leave();
    presenter.go(mode -> mode.restore(place));
  }

  /** Goes to the target of a link or an outline entry, as a jump. */
  void follow(Destination target) {
    leave();
    show(target);
  }

  /** Scrolls to the target of a link, and highlights its line in a picture. */
  void show(Destination target) {
    Snapshot pages = presenter.snapshot();
    if (target.top() == 0 || target.page() > pages.count()) {
      presenter.go(mode -> mode.restore(Destination.topOf(target.page())));
      return;
    }
    int page = target.page();
    TextLines lines = new TextLines(page, pages.text(page, TimeLimit.uncancelled()));
    if (page < pages.count()
        && lines.endsBefore(target, () -> pages.printedArea(page, TimeLimit.uncancelled()))) {
      show(Destination.topOf(page + 1));
      return;
    }
    Optional<Area> line = lines.below(target);
    presenter.go(mode -> mode.scrollTo(line.orElse(target.point())));
    if (!presenter.showsText()) {
      presenter.highlights.set(HighlightKind.TARGET, line.stream().toList());
    }
  }

  /** Walks the document's jumps, and past their end Neovim's own. */
  void walk(boolean forward, int steps) {
    jumps
        .walk(presenter.mode().place(), forward, steps)
        .ifPresentOrElse(
            place -> presenter.go(mode -> mode.restore(place)), () -> buffer.leave(forward, steps));
  }

  void setMark(String letter) {
    if (letter.equals(LATEST)) {
      leave();
    } else {
      memory.setMark(letter, presenter.mode().place());
    }
  }

  void goToMark(String letter) {
    Optional<Destination> place = letter.equals(LATEST) ? jumps.latest() : memory.mark(letter);
    if (place.isEmpty()) {
      context.warn("the mark " + letter + " is not set");
    } else if (place.get().page() > presenter.snapshot().count()) {
      context.warn("the mark " + letter + " is on page " + place.get().page() + ", which is gone");
    } else {
      jumpTo(place.get());
    }
  }

  /** Goes to the page that has the printed number {@code label}, or else that position. */
  void goToPage(String label) {
    Snapshot pages = presenter.snapshot();
    pages
        .labels()
        .find(label, pages.count())
        .ifPresentOrElse(
            page -> jumpTo(Destination.topOf(page)),
            () -> context.warn("there is no page \"" + label + "\""));
  }

  /** Shows the place that another PDF's link names, or else {@code page} unless that is 0. */
  void arrive(String name, int page) {
    if (!name.isEmpty()) {
      presenter
          .snapshot()
          .destination(name)
          .ifPresentOrElse(this::show, () -> context.warn("this PDF has no place named " + name));
    } else if (page > presenter.snapshot().count()) {
      context.warn("there is no page " + page);
    } else if (page > 0) {
      show(Destination.topOf(page));
    }
  }

  void showOutline() {
    Snapshot pages = presenter.snapshot();
    outline = pages.outline();
    List<ViewBuffer.OutlineEntry> entries = new ArrayList<>();
    // The current entry is the last one before the middle of the window, or before the cursor.
    Area here = presenter.mode().pointAt(null);
    int current = 1;
    for (Bookmark entry : outline) {
      int page = entry.place().page();
      String label = pages.labels().of(page);
      entries.add(
          new ViewBuffer.OutlineEntry(
              entry.title(), entry.depth(), label.isEmpty() ? String.valueOf(page) : label));
      if (page < here.page() || (page == here.page() && entry.place().top() <= here.top())) {
        current = entries.size();
      }
    }
    buffer.outline(entries, current);
  }

  /** Goes to an entry of the outline that was shown last. Entries count from 1. */
  void chooseBookmark(int entry) {
    if (entry >= 1 && entry <= outline.size()) {
      follow(outline.get(entry - 1).place());
    }
  }
}
