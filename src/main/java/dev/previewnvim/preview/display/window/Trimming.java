package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Margins;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.result.Area;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Decides which part of each page remains when the margins are trimmed. All pages lose the same
 * margins, except that a page whose print reaches into them keeps all of its print. Runs on the
 * view's thread.
 */
final class Trimming {
  /** The points of blank paper that are kept around print which reaches into the margins. */
  private static final double AIR = 4;

  private final CancellableTask marginTask;
  private final PageFacts<Optional<Area>> printed;
  private final Runnable onChange;
  private @Nullable Snapshot unmeasured;

  /** The margins of an earlier snapshot are used until the new pages have been measured. */
  private @Nullable Margins margins;

  Trimming(DisplayContext context, Executor thread, Runnable onChange) {
    this.onChange = onChange;
    marginTask = new CancellableTask(context, thread);
    printed = new PageFacts<>(new CancellableTask(context, thread), onChange);
  }

  void show(Snapshot snapshot) {
    marginTask.cancel();
    unmeasured = snapshot;
    printed.readWith(snapshot::printedArea);
  }

  void close() {
    marginTask.cancel();
    printed.clear();
  }

  /**
   * Uses the margins that {@code other} has already measured for the same pages, so that they need
   * not be measured again.
   */
  void copy(Trimming other) {
    margins = other.margins;
    unmeasured = margins == null ? unmeasured : null;
  }

  /** Returns whether any margins are known, and starts to measure them if none are. */
  boolean requireMargins() {
    if (margins == null) {
      measureMargins();
    }
    return margins != null;
  }

  /** Starts to look for print in the margins of {@code pages}, and to bring those up to date. */
  void check(List<Integer> pages) {
    printed.request(pages);
    measureMargins();
  }

  private void measureMargins() {
    Snapshot snapshot = unmeasured;
    unmeasured = null;
    if (snapshot != null) {
      marginTask.start(
          run -> {
            Margins found = Margins.of(snapshot, run::limit);
            run.deliver(() -> adopt(found));
          });
    }
  }

  private void adopt(Margins found) {
    if (margins == null || !found.isCloseTo(margins)) {
      margins = found;
      onChange.run();
    }
  }

  Area partOf(int page, PageSize size) {
    Area common = requireNonNullElse(margins, Margins.NONE).partOf(page, size);
    return printed
        .get(page)
        .flatMap(area -> area)
        .map(
            print ->
                new Area(
                    page,
                    print.left() < common.left() ? Math.max(0, print.left() - AIR) : common.left(),
                    print.top() < common.top() ? Math.max(0, print.top() - AIR) : common.top(),
                    print.right() > common.right()
                        ? Math.min(size.width(), print.right() + AIR)
                        : common.right(),
                    print.bottom() > common.bottom()
                        ? Math.min(size.height(), print.bottom() + AIR)
                        : common.bottom()))
        .orElse(common);
  }
}
