package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.display.window.pages.PageText;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pages.TextGrid;
import dev.previewnvim.preview.display.window.pages.TimeLimit;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.result.Area;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Shows pages as text. The buffer gets every page in time, the nearest to the reader first, and
 * keeps a page's old text until the new one is there. It runs on the view's thread.
 */
final class TextMode {
  private final ViewBuffer buffer;
  private final Errand feed;
  private volatile int reading = 1;

  TextMode(ViewBuffer buffer, Errand feed) {
    this.buffer = buffer;
    this.feed = feed;
  }

  void show(Snapshot snapshot, int page) {
    reading = page;
    buffer.textPages(page, snapshot.count());
    feed.start(
        run -> {
          Set<Integer> missing = new HashSet<>();
          IntStream.rangeClosed(1, snapshot.count()).forEach(missing::add);
          while (!missing.isEmpty()) {
            int near = reading;
            // The pages above come later, since the window shows what follows the cursor.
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

  /** The reader is on this page. */
  void moveTo(int page) {
    reading = page;
  }

  /** The first area is the one to go to. One with no text in it stands for the nearest letter. */
  void reveal(Snapshot snapshot, List<Area> areas, boolean mark) {
    Area first = areas.get(0);
    int page = first.page();
    PageText text = snapshot.text(page, new TimeLimit(() -> false));
    TextGrid grid = new TextGrid(text);
    List<ViewBuffer.Stretch> stretches =
        grid.stretches(areas.stream().filter(area -> area.page() == page).toList());
    if (stretches.isEmpty()) {
      stretches =
          grid.stretches(
              text.nearest(first.left(), first.top()).map(at -> text.box(page, at)).stream()
                  .toList());
    }
    buffer.text(page, linesOf(snapshot, page, grid));
    buffer.revealText(page, stretches, mark);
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
    feed.cancel();
  }
}
