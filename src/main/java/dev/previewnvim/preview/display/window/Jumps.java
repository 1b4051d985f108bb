package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.display.window.pages.FoldedText;
import dev.previewnvim.preview.display.window.pages.PageText;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pages.TimeLimit;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Phrase;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The way from a place in the source to areas of a result's pages, and back. It blocks. */
record Jumps(Snapshot snapshot, Result result) {
  /** How much text on each side of a click the source map is given. */
  private static final int CONTEXT = 200;

  /** A click this near to a letter, in points, is on it. A cell is coarser than a mouse. */
  private static final double ON_TEXT = 12;

  /** The qualities at which a match ends the search: when the user asked, and when following. */
  private static final double CERTAIN = 0.999;

  private static final double LIKELY = 0.75;

  /** A match of this quality is shown once this many pages have been read without a better one. */
  private static final double PLAUSIBLE = 0.4;

  private static final int FIRST_PAGES = 8;

  /**
   * Gives the listener the place's areas, with the one to go to first, and again if it finds better
   * ones. Says whether there are any. Of equal passages, the nearest to the page in view wins.
   */
  boolean toPages(
      Place place, int here, boolean asked, Supplier<TimeLimit> limits, Consumer<List<Area>> show) {
    Target target = result.sourceMap().toOutput(place).orElse(null);
    if (target instanceof Target.Line line && !drawn().isEmpty()) {
      int start =
          drawn().stream()
              .mapToInt(Content.Drawn::line)
              .filter(each -> each <= line.line())
              .max()
              .orElse(lineOf(1));
      int page =
          lineOf(here) == start
              ? here
              : drawn().stream().map(Content.Drawn::line).toList().indexOf(start) + 1;
      show.accept(List.of(new Area(page, 0, 0, 0, 0)));
      return true;
    }
    if (!(target instanceof Target.OnPages wanted)) {
      return false;
    }
    Phrase phrase = wanted.phrase();
    if (phrase != null
        && find(phrase, pagesOf(wanted, here), asked ? CERTAIN : LIKELY, limits, show)) {
      return true;
    }
    List<Area> areas = new ArrayList<>(wanted.areas());
    Collections.rotate(areas, -wanted.focus());
    areas.removeIf(area -> area.page() > snapshot.count());
    if (!areas.isEmpty()) {
      show.accept(areas);
    }
    return !areas.isEmpty();
  }

  private List<Integer> pagesOf(Target.OnPages wanted, int here) {
    IntStream pages =
        wanted.areas().isEmpty()
            ? IntStream.rangeClosed(1, snapshot.count())
            : wanted.areas().stream().mapToInt(Area::page).filter(page -> page <= snapshot.count());
    return pages
        .distinct()
        .boxed()
        .sorted(Comparator.comparingInt(page -> Math.abs(page - here)))
        .toList();
  }

  private boolean find(
      Phrase phrase,
      List<Integer> pages,
      double enough,
      Supplier<TimeLimit> limits,
      Consumer<List<Area>> show) {
    Phrase.Match best = null;
    List<Area> unshown = List.of();
    for (int read = 0; read < pages.size(); read++) {
      int page = pages.get(read);
      FoldedText letters = FoldedText.letters(snapshot.bareText(page, limits.get()));
      Phrase.Match match =
          phrase
              .find(letters.text(), 0, letters.text().length(), 0)
              .filter(Phrase.Match::convincing)
              .orElse(null);
      if (match != null && (best == null || Phrase.Match.BY_MERIT.compare(match, best) > 0)) {
        best = match;
        int end = letters.offsetOf(match.end() - 1) + 1;
        unshown =
            snapshot.text(page, limits.get()).areas(page, letters.offsetOf(match.offset()), end);
      }
      double quality = best == null ? 0 : best.score() / phrase.perfectScore();
      if (quality >= enough) {
        break;
      }
      if (!unshown.isEmpty() && quality >= PLAUSIBLE && read >= FIRST_PAGES) {
        show.accept(unshown);
        unshown = List.of();
      }
    }
    if (!unshown.isEmpty()) {
      show.accept(unshown);
    }
    return best != null;
  }

  /** The place that made what is in the middle of the area. */
  Optional<Place> toSource(Area area, TimeLimit limit) {
    int page = area.page();
    if (!drawn().isEmpty()) {
      return result.sourceMap().toSource(new Point.InHtml(lineOf(page), "", "", 0));
    }
    double x = (area.left() + area.right()) / 2;
    double y = (area.top() + area.bottom()) / 2;
    PageText text = snapshot.text(page, limit);
    Optional<Integer> nearest = text.nearest(x, y);
    int at = nearest.orElse(0);
    String all = text.text();
    String before = all.substring(Math.max(0, at - CONTEXT), at).replace("-\n", "");
    String after = all.substring(at, Math.min(all.length(), at + CONTEXT)).replace("-\n", "");
    boolean onText = nearest.isPresent() && text.box(page, at).distanceTo(x, y) <= ON_TEXT;
    return result
        .sourceMap()
        .toSource(new Point.OnPage(page, snapshot.count(), x, y, onText, before, after));
  }

  /** The pages that the host drew itself, each of which knows its line. */
  private List<Content.Drawn> drawn() {
    return result.content() instanceof Content.Blocks blocks
        ? requireNonNull(blocks.pages())
        : List.of();
  }

  private int lineOf(int page) {
    return drawn().get(page - 1).line();
  }
}
