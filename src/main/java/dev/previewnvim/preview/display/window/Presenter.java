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
 * Keeps a view's buffer up to date with the result's pages, the viewport and the highlights. The
 * pages are shown either as pictures or as text. A burst of changes is painted only once. Runs on
 * the view's thread.
 */
final class Presenter {
  /** How long drawing a page may take before the label says "drawing". */
  private static final Duration SLOW = Duration.ofMillis(300);

  /**
   * The delay before drawing the parts of pages that the user may move to next. The delay leaves
   * the processor to Neovim and the terminal while they show the visible pages.
   */
  private static final Duration LOOK_AHEAD_DELAY = Duration.ofMillis(15);

  /** The same delay after a new snapshot, which another may soon follow while someone types. */
  static final Duration SETTLING = Duration.ofMillis(300);

  private final EventLoop loop;
  private final Runnable onPainted;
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
  private boolean paintPending;
  private int paints;

  /** Whether the snapshot has replaced another, and the user has not moved in it yet. */
  private boolean settling;

  /** {@code onPainted} is called after each paint that leaves no visible page to be drawn. */
  Presenter(DisplayContext context, Executor thread, ViewBuffer buffer, Runnable onPainted) {
    this.onPainted = onPainted;
    this.loop = context.loop();
    this.thread = thread;
    this.buffer = buffer;
    this.text = new TextMode(buffer, new CancellableTask(context, thread));
  }

  /** Whether there are pages, and a window to show them in. */
  boolean isReady() {
    return snapshot != null && window != null;
  }

  void show(Snapshot next) {
    Optional.ofNullable(tiles).ifPresent(Tiles::clear);
    settling = snapshot != null;
    snapshot = next;
    tiles = new Tiles(next, loop, thread, this::repaint);
    view = view.page() > next.count() ? view.at(next.count(), 0) : view;
    unmark();
    startText();
  }

  /**
   * Adopts the window's new geometry. A null {@code next} means that no window shows the buffer,
   * and that the front has erased the pictures.
   */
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
      Optional.ofNullable(snapshot).ifPresent(Snapshot::releaseMemory);
    }
    repaint();
  }

  private boolean showsText() {
    return window != null && window.graphics() == Geometry.Graphics.TEXT;
  }

  private void startText() {
    if (snapshot != null && showsText()) {
      text.show(snapshot, view.page(), settling ? SETTLING : Duration.ZERO);
    }
  }

  private Optional<PageColumn> column() {
    return snapshot == null || window == null || showsText()
        ? Optional.empty()
        : Optional.of(new PageColumn(snapshot.count(), snapshot::size, window));
  }

  int page() {
    return column().map(column -> column.current(column.clamped(view))).orElse(view.page());
  }

  /**
   * Applies a movement key. When pages are shown as text, the Lua front moves the cursor itself and
   * {@code input} only reports the new position. The move is then computed here only for a key that
   * was pressed before the buffer had any text.
   */
  void move(ViewInput input) {
    settling = false;
    PageColumn column = column().orElse(null);
    if (column != null) {
      view = Moves.after(input, column, column.clamped(view));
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

  /**
   * Scrolls the first of {@code areas} into view, and highlights them all if {@code mark} is true.
   * An area of size zero stands for its whole page.
   */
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
            .map(column -> column.revealing(column.clamped(view), first))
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

  /**
   * Returns the point on a page that {@code cell} shows. If {@code cell} is null, returns a visible
   * highlight, or else the point in the middle of the window.
   */
  Area pointAt(ViewInput.@Nullable Position cell) {
    PageColumn column = column().orElse(null);
    if (column == null) {
      return new Area(view.page(), 0, 0, 0, 0);
    }
    Viewport place = column.clamped(view);
    if (cell != null) {
      return column.pointAt(place, cell.line(), cell.column());
    }
    return marks.stream()
        .filter(mark -> column.shows(place, mark))
        .findFirst()
        .orElse(column.pointAt(place, column.window().rows() / 2, column.window().columns() / 2));
  }

  /** Sets the note that follows the page number in the view's label. */
  void note(String words) {
    note = words;
    repaint();
  }

  /**
   * Sends the pictures again after the terminal has lost them. If {@code drawAgain} is true, the
   * pages are also rendered again.
   */
  void erased(boolean drawAgain) {
    Optional.ofNullable(pictures).ifPresent(PictureMode::resend);
    if (drawAgain) {
      Optional.ofNullable(tiles).ifPresent(Tiles::clear);
    }
    repaint();
  }

  private void repaint() {
    if (!paintPending) {
      paintPending = true;
      thread.execute(this::paint);
    }
  }

  private void paint() {
    paintPending = false;
    paints++;
    PageColumn column = column().orElse(null);
    boolean done = true;
    if (column != null && pictures != null && tiles != null) {
      view = column.clamped(view);
      done = pictures.paint(column, view, tiles, marks);
      if (done) {
        later(settling ? SETTLING : LOOK_AHEAD_DELAY, this::lookAhead);
      } else {
        later(SLOW, () -> label("drawing"));
      }
    }
    label(note.isEmpty() && snapshot != null ? snapshot.caveat() : note);
    if (done) {
      onPainted.run();
    }
  }

  private void lookAhead() {
    settling = false;
    if (pictures != null && tiles != null && column().isPresent()) {
      pictures.lookAhead(column().get(), view, tiles, marks);
    }
  }

  /**
   * Runs {@code step} after {@code delay}, unless another paint has happened or been requested by
   * then.
   */
  private void later(Duration delay, Runnable step) {
    int paint = paints;
    var unused =
        loop.schedule(
            delay,
            () ->
                thread.execute(
                    () -> {
                      if (!paintPending && paint == paints) {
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

  /** Cancels the background work for the window, and releases the ids of its pictures. */
  private void stop() {
    text.stop();
    Optional.ofNullable(pictures).ifPresent(PictureMode::close);
    Optional.ofNullable(tiles).ifPresent(Tiles::clear);
  }
}
