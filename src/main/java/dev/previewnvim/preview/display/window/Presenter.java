package dev.previewnvim.preview.display.window;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.system.EventLoop;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a view's buffer true to its snapshot, place and marks, as pictures or as text. Changes that
 * come in a burst are painted once. It runs on the view's thread.
 */
final class Presenter {
  /** A page that is drawn sooner is not announced. */
  private static final Duration SLOW = Duration.ofMillis(300);

  /** Drawing ahead waits until Neovim and the terminal have had the processor for the frame. */
  private static final Duration BREATH = Duration.ofMillis(15);

  private final EventLoop loop;
  private final Executor thread;
  private final ViewBuffer buffer;
  private final TextMode text;
  private @Nullable PictureMode pictures;
  private @Nullable Geometry window;
  private @Nullable Snapshot snapshot;
  private @Nullable Tiles tiles;
  private Viewport view = Viewport.START;
  private List<Area> marks = List.of();
  private String note = "";
  private List<?> label = List.of();
  private boolean due;
  private int paints;

  Presenter(DisplayContext context, Executor thread, ViewBuffer buffer) {
    this.loop = context.loop();
    this.thread = thread;
    this.buffer = buffer;
    this.text = new TextMode(buffer, new Errand(context, thread));
  }

  /** Whether there are pages, and a window to show them in. */
  boolean isReady() {
    return snapshot != null && window != null;
  }

  void show(Snapshot next) {
    Optional.ofNullable(tiles).ifPresent(Tiles::clear);
    snapshot = next;
    tiles = new Tiles(next, loop, thread, this::repaint);
    view = view.page() > next.count() ? view.at(next.count(), 0) : view;
    unmark();
    startText();
  }

  /** With null, no window shows the buffer, and the front has erased its pictures. */
  void resize(@Nullable Geometry next) {
    Geometry.Graphics before = window == null ? null : window.graphics();
    Geometry.Graphics graphics = next == null ? null : next.graphics();
    if (graphics == Geometry.Graphics.TEXT && before != graphics) {
      view = view.at(page(), 0);
    }
    window = next;
    if (graphics != before) {
      stop();
      pictures = graphics == null || showsText() ? null : new PictureMode(buffer, graphics);
      startText();
    }
    if (next == null) {
      Optional.ofNullable(snapshot).ifPresent(Snapshot::rest);
    }
    repaint();
  }

  private boolean showsText() {
    return window != null && window.graphics() == Geometry.Graphics.TEXT;
  }

  private void startText() {
    if (snapshot != null && showsText()) {
      text.show(snapshot, view.page());
    }
  }

  private Optional<PageColumn> column() {
    return snapshot == null || window == null || showsText()
        ? Optional.empty()
        : Optional.of(new PageColumn(snapshot.count(), snapshot::size, window));
  }

  int page() {
    return column().map(column -> column.current(column.settled(view))).orElse(view.page());
  }

  /** In text the front makes the moves and says where they led, but for those before it had any. */
  void move(ViewInput input) {
    PageColumn column = column().orElse(null);
    if (column != null) {
      view = Moves.after(input, column, column.settled(view));
    } else if (snapshot != null) {
      int page =
          input.at() == null
              ? Moves.pageAfter(input, view.page(), snapshot.count())
              : input.at().page();
      page = Ints.constrainToRange(page, 1, snapshot.count());
      if (input.at() == null && page != view.page()) {
        buffer.revealText(page, List.of(), false);
      }
      view = view.at(page, 0);
      text.moveTo(page);
    }
    repaint();
  }

  /** Brings the first of the areas into sight. An area with no size stands for its page. */
  void reveal(List<Area> areas, boolean mark) {
    Area first = areas.get(0);
    boolean wholePage = first.width() == 0 && first.height() == 0;
    if (wholePage && first.page() == page()) {
      return;
    }
    marks = mark && !wholePage ? areas : List.of();
    if (snapshot != null && showsText()) {
      text.reveal(snapshot, areas, !marks.isEmpty());
    }
    view =
        column()
            .map(column -> column.revealing(column.settled(view), first))
            .orElse(view.at(first.page(), 0));
    repaint();
  }

  void unmark() {
    if (!marks.isEmpty() && showsText()) {
      buffer.unmarkText();
    }
    marks = List.of();
    repaint();
  }

  /** The point under a cell. With none, it is the mark if that is in sight, or else the middle. */
  Area pointAt(ViewInput.@Nullable Spot cell) {
    PageColumn column = column().orElse(null);
    if (column == null) {
      return new Area(view.page(), 0, 0, 0, 0);
    }
    Viewport place = column.settled(view);
    if (cell != null) {
      return column.pointAt(place, cell.line(), cell.column());
    }
    return marks.stream()
        .filter(mark -> column.shows(place, mark))
        .findFirst()
        .orElse(column.pointAt(place, column.window().rows() / 2, column.window().columns() / 2));
  }

  /** Sets the words after the page's number. */
  void note(String words) {
    note = words;
    repaint();
  }

  /** The terminal has lost the pictures. They are drawn anew too, if asked. */
  void erased(boolean drawAgain) {
    Optional.ofNullable(pictures).ifPresent(PictureMode::resend);
    if (drawAgain) {
      Optional.ofNullable(tiles).ifPresent(Tiles::clear);
    }
    repaint();
  }

  private void repaint() {
    if (!due) {
      due = true;
      thread.execute(this::paint);
    }
  }

  private void paint() {
    due = false;
    paints++;
    PageColumn column = column().orElse(null);
    if (column != null && pictures != null && tiles != null) {
      view = column.settled(view);
      if (pictures.paint(column, view, tiles, marks)) {
        later(BREATH, this::lookAhead);
      } else {
        later(SLOW, () -> label("drawing"));
      }
    }
    label(note);
  }

  private void lookAhead() {
    if (pictures != null && tiles != null && column().isPresent()) {
      pictures.lookAhead(column().get(), view, tiles, marks);
    }
  }

  /** Takes a step after a while, unless something is painted before. */
  private void later(Duration delay, Runnable step) {
    int paint = paints;
    var unused =
        loop.schedule(
            delay,
            () ->
                thread.execute(
                    () -> {
                      if (!due && paint == paints) {
                        step.run();
                      }
                    }));
  }

  private void label(String words) {
    int count = snapshot == null ? 0 : snapshot.count();
    List<?> next = List.of(page(), count, words);
    if (!next.equals(label)) {
      label = next;
      buffer.label(page(), count, words);
    }
  }

  /** Ends the work for the window, and frees its pictures' numbers. */
  private void stop() {
    text.stop();
    Optional.ofNullable(pictures).ifPresent(PictureMode::close);
    Optional.ofNullable(tiles).ifPresent(Tiles::clear);
  }
}
