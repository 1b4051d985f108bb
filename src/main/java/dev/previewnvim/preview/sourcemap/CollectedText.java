package dev.previewnvim.preview.sourcemap;

import static java.util.stream.Collectors.toMap;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.sourcemap.printed.PrintedLetter;
import dev.previewnvim.preview.sourcemap.printed.PrintedPages;
import dev.previewnvim.preview.sourcemap.synctex.Stretches.Stretch;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Source lines that TeX collects before it typesets them, such as a slide, a footnote or a scaled
 * table. SyncTeX records them all at their last line, so each line is located by its words. Create
 * a new instance for each jump.
 */
final class CollectedText {
  /** How many lines before or after the line of interest are compared with a page. */
  private static final int MAX_LINES = 200;

  /** A line counts as shown if this many of its letters are found, or at least half of them. */
  private static final int ENOUGH_LETTERS = 8;

  /**
   * A line counts as transparently covered if it has less than this share of the contrast that it
   * has on another overlay.
   */
  private static final double COVERED = 0.7;

  /** How far from a letter, in the measure of {@link Area#distanceTo}, a click is meant for it. */
  private static final double REACH = 24;

  /** Matches an overlay specification that starts with a number, as in {@code \only<2->}. */
  private static final Pattern NUMBERED_OVERLAY =
      Pattern.compile("^[^%]*?[a-z}]<(\\d{1,3})(?:(->)|[-,>])");

  private static final Pattern NEXT_OVERLAY = Pattern.compile("^[^%]*(?:\\\\pause\\b|[a-z}]<\\+)");

  /** Matches comments and the usual commands that arrange a slide but print nothing. */
  private static final Pattern LAYOUT =
      Pattern.compile(
          "%.*|\\\\(?:begin|end|column|vspace|label)\\b.*|<[^>]*>|[{}]|\\\\[\\[\\]]"
              + "|\\\\(?:pause|only|onslide|uncover|visible|item|centering|vfill|[a-z]+skip)\\b");

  private final SourceText text;
  private final List<SourceWords.Placed> words;
  private final int first;
  private final int last;
  private final List<Integer> pages;
  private final Stretch stretch;
  private final SyncTex syncTex;
  private final PrintedPages printed;
  private final Map<Integer, WordAlignment> alignments = new HashMap<>();

  /** Describes the lines of {@code stretch}, of which those near {@code line} matter. */
  CollectedText(
      SourceWords source, Stretch stretch, int line, SyncTex index, PrintedPages printed) {
    this.text = source.text();
    this.first = Math.max(stretch.first(), line - MAX_LINES);
    this.last = Math.min(stretch.last(), line + MAX_LINES);
    this.words = source.between(first, last);
    this.pages = stretch.pages();
    this.stretch = stretch;
    this.syncTex = index;
    this.printed = printed;
  }

  /**
   * Returns the rows of {@code line} on each of the pages that show the most of it, or nothing if
   * its words are not found.
   */
  List<List<Area>> rowsOf(int line) {
    int written =
        words.stream()
            .filter(word -> word.place().line() == line)
            .mapToInt(word -> word.folded().length())
            .sum();
    if (written == 0) {
      return List.of();
    }
    List<List<PrintedLetter>> shown = pages.stream().map(page -> on(page).lettersOf(line)).toList();
    int most = shown.stream().mapToInt(List::size).max().orElse(0);
    if (most < Math.min(ENOUGH_LETTERS, written / 2.0)) {
      return List.of();
    }
    List<List<PrintedLetter>> fullest = shown.stream().filter(each -> each.size() == most).toList();
    double clearest = fullest.stream().mapToDouble(CollectedText::contrast).max().orElseThrow();
    return fullest.stream()
        .filter(letters -> contrast(letters) >= COVERED * clearest)
        .map(CollectedText::rows)
        .toList();
  }

  private static List<Area> rows(List<PrintedLetter> letters) {
    return List.copyOf(
        letters.stream()
            .collect(
                toMap(PrintedLetter::row, PrintedLetter::area, Area::union, LinkedHashMap::new))
            .values());
  }

  private static double contrast(List<PrintedLetter> letters) {
    return letters.stream().mapToDouble(PrintedLetter::contrast).sum();
  }

  /**
   * Returns the pages of a line whose words are not found, such as a picture or a formula. The
   * estimate starts at the nearest line above whose overlays are known, from its words or from a
   * number such as {@code <2->}, and begins one page later for each pause in between.
   */
  List<Integer> estimatePagesOf(int line) {
    int index = 0;
    int lastIndex = pages.size() - 1;
    for (int above = line; above >= first; above--) {
      List<Integer> shown =
          rowsOf(above).stream().map(rows -> pages.indexOf(rows.get(0).page())).toList();
      Matcher numbered = NUMBERED_OVERLAY.matcher(text.line(above));
      if (!shown.isEmpty()) {
        index += shown.get(0);
        index += text.line(above).strip().endsWith("\\pause") ? 1 : 0;
        lastIndex = shown.get(shown.size() - 1);
        break;
      } else if (numbered.find()) {
        index += Math.max(0, Integer.parseInt(numbered.group(1)) - 1);
        lastIndex = numbered.group(2) == null ? 0 : lastIndex;
        break;
      }
      index += NEXT_OVERLAY.matcher(text.line(above)).find() ? 1 : 0;
    }
    index = Math.min(index, pages.size() - 1);
    return pages.subList(index, Math.max(index, lastIndex) + 1);
  }

  /** Returns the source of the clicked word, if it is among these lines. */
  Optional<Place> placeAt(Point.OnPage click) {
    return on(click.page()).placeAt(click.x(), click.y(), REACH);
  }

  /**
   * Estimates the source of a click that is on no word, as on a picture or a formula. If the click
   * is below the nearest word, the estimate is the next source line that may print something
   * besides words. If it is above that word, the estimate is the previous such line.
   */
  Optional<Place> estimatePlaceAt(Point.OnPage click) {
    WordAlignment page = on(click.page());
    return page.nearestTo(click.x(), click.y())
        .map(
            near -> {
              int step =
                  click.y() > near.area().bottom() ? 1 : click.y() < near.area().top() ? -1 : 0;
              for (int line = near.place().line() + step;
                  step != 0 && line > first && line < last && page.lettersOf(line).isEmpty();
                  line += step) {
                if (!LAYOUT.matcher(text.line(line)).replaceAll("").isBlank()) {
                  return new Place(near.place().file(), line, 0);
                }
              }
              return near.place();
            });
  }

  private WordAlignment on(int page) {
    return alignments.computeIfAbsent(
        page, key -> new WordAlignment(words, printed.text(page), otherRowsOn(page)));
  }

  /**
   * Returns the rows that SyncTeX records on a page for the file's lines, except the stretch's
   * last.
   */
  private List<WordAlignment.Row> otherRowsOn(int page) {
    return syncTex.placesOn(page).stream()
        .filter(place -> place.file().equals(stretch.file()) && place.line() != stretch.last())
        .flatMap(
            place ->
                syncTex.rowsOn(page, place.file(), place.line()).stream()
                    .map(row -> new WordAlignment.Row(printed.displayed(row), place.line())))
        .toList();
  }
}
