package dev.previewnvim.preview.display.window;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.display.window.pages.PageText;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pages.TextGrid;
import dev.previewnvim.preview.display.window.pages.TimeLimit;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.result.Area;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Shows pages as text. All pages are sent to the buffer in the background, starting with those
 * nearest to the reader. The buffer keeps a page's old text until the new text arrives. Runs on the
 * view's thread.
 */
final class TextMode {
  private static final int NEAR_PAGES = 3;

  private final ViewBuffer buffer;
  private final CancellableTask sendTask;
  private volatile int currentPage = 1;

  TextMode(ViewBuffer buffer, CancellableTask sendTask) {
    this.buffer = buffer;
    this.sendTask = sendTask;
  }

  /** Sends the nearest pages at once, and the others after {@code delay}. */
  void show(Snapshot snapshot, int page, Duration delay) {
    currentPage = page;
    buffer.textPages(page, snapshot.count());
    sendTask.start(
        run -> {
          Set<Integer> missing = new HashSet<>();
          IntStream.rangeClosed(1, snapshot.count()).forEach(missing::add);
          while (!missing.isEmpty()) {
            if (snapshot.count() - missing.size() == NEAR_PAGES) {
              Uninterruptibles.sleepUninterruptibly(delay);
            }
            int near = currentPage;
            // Send the page nearest to the current page next. Earlier pages count as three times as
            // far away, since the window shows the text that follows the cursor.
            int next =
                Collections.min(
                    missing,
                    Comparator.comparingInt(each -> each < near ? 3 * (near - each) : each - near));
            missing.remove(next);
            List<String> lines =
                linesOf(snapshot, next, new TextGrid(snapshot.text(next, run.limit())));
            run.deliver(() -> buffer.text(next, lines));
          }
        });
  }

  /** Records that the reader is on {@code page}, so that the pages near it are sent first. */
  void moveTo(int page) {
    currentPage = page;
  }

  /**
   * Moves the cursor to the text in the first of {@code areas}. If the areas contain no text, the
   * nearest letter is used.
   */
  void reveal(Snapshot snapshot, List<Area> areas, boolean mark) {
    Area first = areas.get(0);
    int page = first.page();
    PageText text = snapshot.text(page, new TimeLimit(() -> false));
    TextGrid grid = new TextGrid(text);
    List<ViewBuffer.ByteRange> ranges =
        grid.ranges(areas.stream().filter(area -> area.page() == page).toList());
    if (ranges.isEmpty()) {
      ranges =
          grid.ranges(
              text.nearest(first.left(), first.top()).map(at -> text.box(page, at)).stream()
                  .toList());
    }
    buffer.text(page, linesOf(snapshot, page, grid));
    buffer.revealText(page, ranges, mark);
  }

  private static List<String> linesOf(Snapshot snapshot, int page, TextGrid grid) {
    if (!grid.lines().isEmpty()) {
      return grid.lines();
    }
    PageSize size = snapshot.size(page);
    return List.of(
        size.inPixels()
            ? "(a picture of " + (int) size.width() + " × " + (int) size.height() + " pixels)"
            : "(this page has no text)");
  }

  void stop() {
    sendTask.cancel();
  }
}
