package dev.previewnvim.preview.format.typst.copy;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Range;
import dev.previewnvim.preview.format.typst.markup.Marker;
import dev.previewnvim.preview.format.typst.markup.ProseStripper;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds the {@link TypstExcerpt} for a page. The excerpt's text starts at an anchor: a paragraph
 * on an earlier page, which is given its original page number and pushed down to its original
 * height. Floats, notes and templates may still change the layout, so an excerpt is accepted only
 * if typst puts each of its lines where the full document has that line.
 */
final class ExcerptSearch {
  private static final int MAX_ANCHORS = 3;
  private static final int MAX_STEPS = 4;

  /**
   * Matches code that may print a page's physical position in the PDF, including the import of any
   * package. An excerpt of such a document needs blank pages in place of the omitted pages.
   */
  private static final Pattern USES_PHYSICAL_PAGE = Pattern.compile("\\.page\\b|\"@[\\w-]++/");

  /** How far, in points, a line of the excerpt may be from its position in the full document. */
  private static final double TOLERANCE = 0.3;

  /** A source line that is outside all code blocks and is printed exactly once. */
  private record Line(Marker marker, Positions.Spot spot) {}

  private final Survey survey;
  private final Runner runner;
  private final List<Line> lines;

  ExcerptSearch(Survey survey, Survey.Found found, Runner runner) {
    this.survey = survey;
    this.runner = runner;
    this.lines = linesOf(found);
  }

  /** Returns the top-level lines that are printed exactly once, in document order. */
  private static List<Line> linesOf(Survey.Found found) {
    return found.positions().starts().entries().stream()
        .filter(start -> found.positions().starts().get(start.getKey()).size() == 1)
        .map(start -> new Line(found.markers().get(start.getKey()), start.getValue()))
        .filter(line -> line.marker.parent() < 0)
        .toList();
  }

  /**
   * Returns the page of the printed line nearest to {@code place}, or empty if that file prints
   * nothing. The place must name its file by the real path.
   */
  OptionalInt pageOf(Place place) {
    return lines.stream()
        .filter(line -> line.marker.file().equals(place.file()))
        .min(
            Comparator.comparingInt(
                line ->
                    Math.max(
                        line.marker.first() - place.line(), place.line() - line.marker.last())))
        .stream()
        .mapToInt(line -> line.spot.page())
        .findFirst();
  }

  Optional<TypstExcerpt> around(int page) throws IOException {
    int first = Math.max(1, page - 1);
    int tried = 0;
    for (int at = lines.size() - 1; at >= 0 && tried < MAX_ANCHORS; at--) {
      Line anchor = lines.get(at);
      if (anchor.spot.page() < first
          && anchor.marker.opensParagraph()
          && anchor.marker.start() != Marker.Edge.BLOCK
          && anchor.spot.x() < survey.dimensions.width() / 2) {
        tried++;
        Optional<TypstExcerpt> found = anchoredAt(at, first);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    if (tried > 0 && first > TypstExcerpt.PAGES) {
      return Optional.empty();
    }
    // If no paragraph on an earlier page can serve as the excerpt's start, keep the text from the
    // document's start, but show only from the cursor's page on: an earlier page may hold the table
    // of contents, whose page numbers would be wrong in the excerpt.
    TypstExcerpt opening = excerpt(partsFrom(0, page), page, 0);
    return ifLayoutMatches(opening, measure(opening));
  }

  private Optional<TypstExcerpt> anchoredAt(int index, int first) throws IOException {
    Line anchor = lines.get(index);
    Map<Path, TypstExcerpt.Part> parts = partsFrom(index, first);
    TypstExcerpt.Part own = requireNonNull(parts.get(anchor.marker.file()));
    boolean needsBlankPages =
        survey.texts.values().stream()
            .anyMatch(text -> USES_PHYSICAL_PAGE.matcher(text.text()).find());
    double push = 0;
    int blank = 0;
    for (int step = 0; step < MAX_STEPS && push >= 0; step++) {
      parts.put(anchor.marker.file(), own.after(opening(anchor.spot, blank, push)));
      Map<Place, Positions.Spot> spots = measure(excerpt(parts, first, 0));
      Positions.Spot reached = spots.get(placeOf(anchor.marker, 0));
      if (reached == null) {
        break;
      }
      int shift = anchor.spot.page() - reached.page();
      if (needsBlankPages && shift > 0) {
        blank += shift;
      } else if (Math.abs(anchor.spot.y() - reached.y()) < TOLERANCE) {
        return ifLayoutMatches(excerpt(parts, first, shift), spots);
      } else {
        push += anchor.spot.y() - reached.y();
      }
    }
    return Optional.empty();
  }

  private static String opening(Positions.Spot spot, int blank, double push) {
    return "\n\n#pagebreak(weak: true, to: \""
        + (spot.page() % 2 == 1 ? "odd" : "even")
        + "\")\n"
        + "#pagebreak()\n".repeat(blank)
        + "#counter(page).update("
        + spot.number()
        + ")\n"
        + (push > 0
            ? String.format(Locale.ROOT, "#block(height: %.2fpt, spacing: 0pt)\n\n", push)
            : "\n");
  }

  /**
   * Cuts each source so that its text is kept from the line at {@code index} through the page after
   * the excerpt's last page.
   */
  private Map<Path, TypstExcerpt.Part> partsFrom(int index, int first) {
    Map<Path, Range<Integer>> kept =
        ranges(
            lines.stream()
                .skip(index)
                .filter(line -> line.spot.page() <= first + TypstExcerpt.PAGES));
    Map<Path, TypstExcerpt.Part> parts = new LinkedHashMap<>();
    survey.texts.forEach(
        (file, text) -> {
          Range<Integer> range = kept.getOrDefault(file, Range.singleton(-1));
          parts.put(
              file,
              new TypstExcerpt.Part(
                  text, ProseStripper.of(text, range.lowerEndpoint(), range.upperEndpoint())));
        });
    return parts;
  }

  private static Map<Path, Range<Integer>> ranges(Stream<Line> some) {
    return some.collect(
        Collectors.toMap(
            line -> line.marker.file(),
            line -> Range.closed(line.marker.first(), line.marker.last() + 1),
            Range::span));
  }

  private TypstExcerpt excerpt(Map<Path, TypstExcerpt.Part> parts, int first, int shift) {
    return new TypstExcerpt(
        new LinkedHashMap<>(parts), first, shift, ranges(onPages(first, TypstExcerpt.PAGES - 1)));
  }

  private Stream<Line> onPages(int first, int count) {
    return lines.stream()
        .filter(line -> line.spot.page() >= first && line.spot.page() < first + count);
  }

  /**
   * Compiles the excerpt, and returns where it prints each line. The keys are the lines' places in
   * the full sources.
   */
  private Map<Place, Positions.Spot> measure(TypstExcerpt excerpt) throws IOException {
    Map<Path, SourceText> texts = new LinkedHashMap<>();
    excerpt
        .of(survey.texts)
        .orElseThrow()
        .forEach((file, text) -> texts.put(file, SourceText.of(text)));
    Map<Path, Integer> lost = new HashMap<>();
    excerpt.parts().forEach((file, part) -> lost.put(file, part.linesLost()));
    Map<Place, Positions.Spot> spots = new HashMap<>();
    for (Line line :
        Survey.find(survey.copy, texts, false, runner)
            .map(ExcerptSearch::linesOf)
            .orElse(List.of())) {
      spots.put(placeOf(line.marker, lost.getOrDefault(line.marker.file(), 0)), line.spot);
    }
    return spots;
  }

  private static Place placeOf(Marker marker, int lower) {
    return new Place(marker.file(), marker.first() + lower, 0);
  }

  /**
   * Returns the excerpt if it prints every line of its pages where the full document does. Lines of
   * code are not compared, since they have no markers in the excerpt.
   */
  private Optional<TypstExcerpt> ifLayoutMatches(
      TypstExcerpt excerpt, Map<Place, Positions.Spot> spots) {
    List<Line> shown =
        onPages(excerpt.first(), TypstExcerpt.PAGES)
            .filter(line -> line.marker.start() != Marker.Edge.BLOCK)
            .toList();
    boolean same =
        shown.stream()
            .allMatch(
                line -> {
                  Positions.Spot spot = spots.get(placeOf(line.marker, 0));
                  return spot != null
                      && spot.page() + excerpt.shift() == line.spot.page()
                      && spot.number() == line.spot.number()
                      && Math.hypot(spot.x() - line.spot.x(), spot.y() - line.spot.y()) < TOLERANCE;
                });
    return same && !shown.isEmpty() ? Optional.of(excerpt) : Optional.empty();
  }
}
