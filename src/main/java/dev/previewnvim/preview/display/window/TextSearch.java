package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.window.pages.FoldedText;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pages.TimeLimit;
import dev.previewnvim.preview.result.Area;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Finds literal text in the pages of a {@link Snapshot}, ignoring case, accents and hyphenation.
 * Searching blocks.
 */
record TextSearch(Snapshot snapshot, String query) {
  /** A position in a page's text. The offset -1 lies before the first character. */
  record Cursor(int page, int offset) {}

  record Hit(Cursor start, List<Area> areas) {}

  /**
   * Returns the first match after {@code from}, or the last match before it when searching
   * backwards. The search wraps around the ends of the document.
   */
  Optional<Hit> next(Cursor from, boolean forward, Supplier<TimeLimit> limits) {
    String wanted = FoldedText.forSearch(query).text();
    int count = snapshot.count();
    for (int step = 0; step <= count && !wanted.isBlank(); step++) {
      int page = Math.floorMod(from.page() - 1 + (forward ? step : -step), count) + 1;
      FoldedText folded = FoldedText.forSearch(snapshot.bareText(page, limits.get()));
      String text = folded.text();
      int found = -1;
      for (int at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
        int offset = folded.offsetOf(at);
        boolean counts = step > 0 || (forward ? offset > from.offset() : offset < from.offset());
        found = counts && (found < 0 || !forward) ? at : found;
      }
      if (found >= 0) {
        int start = folded.offsetOf(found);
        int end = folded.offsetOf(found + wanted.length() - 1) + 1;
        List<Area> areas = snapshot.text(page, limits.get()).areas(page, start, end);
        return Optional.of(new Hit(new Cursor(page, start), areas));
      }
    }
    return Optional.empty();
  }
}
