package dev.previewnvim.preview.display.window;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pagetext.FoldedText;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.TimeLimit;
import java.util.ArrayList;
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

  /** A match, which is the one with the number {@code index} on its page, counted from 0. */
  record Hit(Cursor start, int index, List<Area> areas) {}

  /** The offsets of a match's first character, and of the character after its last. */
  private record Match(int start, int end) {}

  /**
   * Returns the first match after {@code from}, or the last match before it when searching
   * backwards. The search wraps around the ends of the document.
   */
  Optional<Hit> next(Cursor from, boolean forward, Supplier<TimeLimit> limits) {
    int count = snapshot.count();
    for (int step = 0; step <= count && !wanted().isBlank(); step++) {
      int page = Math.floorMod(from.page() - 1 + (forward ? step : -step), count) + 1;
      List<Match> matches = matchesOn(page, limits.get());
      for (Match match : forward ? matches : Lists.reverse(matches)) {
        if (step > 0 || (forward ? match.start() > from.offset() : match.start() < from.offset())) {
          List<Area> areas = areasOf(match, page, limits.get());
          return Optional.of(
              new Hit(new Cursor(page, match.start()), matches.indexOf(match), areas));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the areas of all matches on a page. */
  List<Area> areasOn(int page, TimeLimit limit) {
    return matchesOn(page, limit).stream()
        .flatMap(match -> areasOf(match, page, limit).stream())
        .toList();
  }

  /** Returns, at each index from 0 to the number of pages, the matches on that many first pages. */
  List<Integer> runningCounts(Supplier<TimeLimit> limits) {
    List<Integer> counts = new ArrayList<>(List.of(0));
    for (int page = 1; page <= snapshot.count(); page++) {
      counts.add(counts.get(page - 1) + matchesOn(page, limits.get()).size());
    }
    return counts;
  }

  private String wanted() {
    return FoldedText.forSearch(query).text();
  }

  private List<Match> matchesOn(int page, TimeLimit limit) {
    String wanted = wanted();
    FoldedText folded = FoldedText.forSearch(snapshot.bareText(page, limit));
    String text = folded.text();
    List<Match> matches = new ArrayList<>();
    int at = wanted.isBlank() ? -1 : text.indexOf(wanted);
    for (; at >= 0; at = text.indexOf(wanted, at + wanted.length())) {
      matches.add(new Match(folded.offsetOf(at), folded.offsetOf(at + wanted.length() - 1) + 1));
    }
    return matches;
  }

  private List<Area> areasOf(Match match, int page, TimeLimit limit) {
    return snapshot.text(page, limit).areas(page, match.start(), match.end());
  }
}
