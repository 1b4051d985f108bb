package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pagetext.FoldedText;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Phrase;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.TimeLimit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Translates a place in the source to areas on a result's pages, and back. Its methods block. */
record Jumps(Snapshot snapshot, Result result) {
  /** How many characters on each side of a click are passed to the source map. */
  private static final int CONTEXT = 200;

  /**
   * The distance in points within which a click counts as being on a letter. It is generous because
   * a terminal reports only the cell that was clicked.
   */
  private static final double ON_TEXT = 12;

  /**
   * The match quality that ends a search: {@code CERTAIN} if the user asked for the jump, and
   * {@code LIKELY} if the view is only following the cursor.
   */
  private static final double CERTAIN = 0.999;

  private static final double LIKELY = 0.75;

  /**
   * The match quality that is good enough to show while the search goes on, once {@link
   * #FIRST_PAGES} pages have been read without a better match.
   */
  private static final double PLAUSIBLE = 0.4;

  private static final int FIRST_PAGES = 8;

  /**
   * Finds the areas that show {@code place}, and returns whether there are any.
   *
   * @param here the page in view. Among equally good matches, the nearest to this page wins.
   * @param asked whether the user asked for the jump
   * @param show receives the areas, starting with the one to scroll to. It is called again if a
   *     better match is found.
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

  /** Returns the place in the source that produced the content at the centre of {@code area}. */
  Optional<Place> toSource(Area area, TimeLimit limit) {
    int page = area.page();
    if (!drawn().isEmpty()) {
      return result.sourceMap().toSource(new Point.InHtml(lineOf(page), "", "", 0));
    }
    double x = area.centre().left();
    double y = area.centre().top();
    PageText text = snapshot.text(page, limit);
    Optional<Integer> nearest = new TextLines(page, text).letterAt(x, y);
    int at = nearest.orElse(0);
    String all = text.text();
    String before = all.substring(Math.max(0, at - CONTEXT), at).replace("-\n", "");
    String after = all.substring(at, Math.min(all.length(), at + CONTEXT)).replace("-\n", "");
    boolean onText = nearest.isPresent() && text.box(page, at).distanceTo(x, y) <= ON_TEXT;
    // The middle of a cell may lie between two lines, so the height of the nearest letter is used.
    double row = onText ? text.box(page, at).centre().top() : y;
    return result
        .sourceMap()
        .toSource(new Point.OnPage(page, snapshot.count(), x, row, onText, before, after));
  }

  /**
   * Returns the pages that the host drew itself, each with its source line. The list is empty for a
   * compiler's output.
   */
  private List<Content.Drawn> drawn() {
    return result.content() instanceof Content.Blocks blocks
        ? requireNonNull(blocks.pages())
        : List.of();
  }

  private int lineOf(int page) {
    return drawn().get(page - 1).line();
  }
}
