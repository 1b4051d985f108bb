package dev.previewnvim.preview.display.window;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pagetext.FoldedText;
import dev.previewnvim.preview.display.window.pagetext.SearchPattern;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.TimeLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Finds what the user has typed in the pages of a {@link Snapshot}. Searching blocks. */
record TextSearch(Snapshot snapshot, String query, Optional<Pattern> pattern) {
  TextSearch(Snapshot snapshot, String query) {
    this(snapshot, query, SearchPattern.of(query));
  }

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
    for (int step = 0; step <= count && pattern.isPresent(); step++) {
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

  /** Returns a list whose element n is the number of matches on pages 1 to n. Element 0 is 0. */
  List<Integer> runningCounts(Supplier<TimeLimit> limits) {
    List<Integer> counts = new ArrayList<>(List.of(0));
    for (int page = 1; page <= snapshot.count(); page++) {
      counts.add(counts.get(page - 1) + matchesOn(page, limits.get()).size());
    }
    return counts;
  }

  private List<Match> matchesOn(int page, TimeLimit limit) {
    FoldedText folded = FoldedText.forSearch(snapshot.bareText(page, limit));
    return pattern.stream()
        .flatMap(wanted -> wanted.matcher(folded.text()).results())
        .map(
            found ->
                new Match(folded.offsetOf(found.start()), folded.offsetOf(found.end() - 1) + 1))
        .toList();
  }

  private List<Area> areasOf(Match match, int page, TimeLimit limit) {
    return snapshot.text(page, limit).areas(page, match.start(), match.end());
  }
}
