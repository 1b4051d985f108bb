package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.HighlightKind;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.system.EventLoop;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a view's buffer up to date with the pages, the user's position, the highlights and the bar.
 * The pages are shown in the {@link Mode} that the window asks for. A burst of changes is painted
 * only once. Runs on the view's thread.
 */
final class Presenter {
  /** How long drawing a page may take before the bar says "drawing". */
  private static final Duration SLOW = Duration.ofMillis(300);

  /**
   * The delay before drawing the parts of pages that the user may move to next. The delay leaves
   * the processor to Neovim and the terminal while they show the visible pages.
   */
  private static final Duration LOOK_AHEAD_DELAY = Duration.ofMillis(15);

  /** The same delay after a new snapshot, which another may soon follow while someone types. */
  static final Duration SETTLING = Duration.ofMillis(300);

  final Highlights highlights;
  final StatusBar bar;
  final PictureMode pictures;

  private final EventLoop loop;
  private final Runnable onPainted;
  private final Executor thread;
  private final TextMode text;

  /** The mode that a window uses, or last used. It holds the user's position. */
  private Mode mode;

  private @Nullable Geometry window;
  private @Nullable Snapshot snapshot;
  private boolean paintPending;
  private int paints;

  /** Whether the snapshot has replaced another, and the user has not moved in it yet. */
  private boolean settling;

  /** {@code onPainted} is called after each paint that leaves no visible page to be drawn. */
  Presenter(DisplayContext context, Executor thread, ViewBuffer buffer, Runnable onPainted) {
    this.onPainted = onPainted;
    this.loop = context.loop();
    this.thread = thread;
    highlights = new Highlights(context, thread, this::repaint);
    bar = new StatusBar(buffer, this::repaint);
    pictures = new PictureMode(context, thread, buffer, this::repaint);
    text = new TextMode(context, thread, buffer, this::repaint);
    mode = text;
  }

  /** Whether there are pages, and a window to show them in. */
  boolean isReady() {
    return snapshot != null && window != null;
  }

  Snapshot snapshot() {
    return requireNonNull(snapshot);
  }

  Geometry window() {
    return requireNonNull(window);
  }

  /** Returns the present mode, to ask where things are. Moves go through {@link #go}. */
  Mode mode() {
    return mode;
  }

  boolean showsText() {
    return mode.equals(text);
  }

  void show(Snapshot next) {
    settling = snapshot != null;
    snapshot = next;
    pictures.show(next, settling);
    text.show(next, settling);
    highlights.show(next);
  }

  /**
   * Adopts the window's new geometry. A null {@code next} means that no window shows the buffer,
   * and that the front has erased the pictures.
   */
  void resize(@Nullable Geometry next) {
    window = next;
    if (next == null) {
      mode.stop();
      return;
    }
    Mode before = mode;
    mode = next.graphics() == Geometry.Graphics.TEXT ? text : pictures;
    mode.resize(next);
    if (!mode.equals(before)) {
      before.stop();
      if (snapshot != null) {
        List<Area> current = highlights.areasOf(HighlightKind.CURRENT);
        boolean isInSight = current.stream().anyMatch(before::shows);
        mode.restore(before.place());
        if (isInSight) {
          mode.reveal(current);
        }
      }
    }
    repaint();
  }

  /** Makes a move that the user has asked for. */
  void go(Consumer<Mode> move) {
    settling = false;
    move.accept(mode);
    repaint();
  }

  /**
   * Scrolls the first of {@code areas} into view, and highlights them all if {@code mark} is true.
   * An area of size zero stands for its whole page.
   */
  void reveal(List<Area> areas, boolean mark) {
    Area first = areas.get(0);
    boolean wholePage = first.width() == 0 && first.height() == 0;
    if (!isReady() || (wholePage && first.page() == mode.page())) {
      return;
    }
    highlights.set(HighlightKind.CURRENT, mark && !wholePage ? areas : List.of());
    if (wholePage) {
      mode.restore(Destination.topOf(first.page()));
    } else {
      mode.reveal(areas);
    }
    repaint();
  }

  /**
   * Sends the pictures again after the terminal has lost them. If {@code drawAgain} is true, the
   * pages are also rendered again, or their text is sent again.
   */
  void erased(boolean drawAgain) {
    pictures.erased(drawAgain);
    if (drawAgain) {
      text.stop();
    }
    repaint();
  }

  /** Cancels all work. The presenter no longer touches the snapshot afterwards. */
  void close() {
    resize(null);
    highlights.close();
    pictures.close();
    snapshot = null;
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
    boolean done = !isReady() || mode.paint(highlights);
    if (!done) {
      later(SLOW, () -> updateBar(true));
    } else if (!showsText()) {
      later(settling ? SETTLING : LOOK_AHEAD_DELAY, this::lookAhead);
    }
    updateBar(false);
    if (done) {
      onPainted.run();
    }
  }

  private void updateBar(boolean isSlow) {
    bar.update(snapshot, snapshot == null ? 1 : mode.page(), isSlow);
  }

  private void lookAhead() {
    settling = false;
    mode.lookAhead(highlights);
  }

  /**
   * Runs {@code step} after {@code delay}, unless another paint has happened or been requested by
   * then, or the window has gone.
   */
  private void later(Duration delay, Runnable step) {
    int paint = paints;
    var unused =
        loop.schedule(
            delay,
            () ->
                thread.execute(
                    () -> {
                      if (!paintPending && paint == paints && isReady()) {
                        step.run();
                      }
                    }));
  }
}
