package dev.previewnvim.preview.format.typst.copy;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Range;
import dev.previewnvim.preview.format.typst.markup.Hollow;
import dev.previewnvim.preview.format.typst.markup.Marker;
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
 * Makes the {@link TypstExcerpt} for a place. Its text starts at a paragraph on an earlier page,
 * which gets that page's number and is pushed down to its own height. Floats, notes and templates
 * may still make the pages differ, so an excerpt counts only if typst puts each of its lines where
 * the whole document has it.
 */
final class ExcerptSearch {
  private static final int MAX_ANCHORS = 3;
  private static final int MAX_STEPS = 4;

  /**
   * Code that prints a page's place in the PDF, as a package may, needs blank pages for those left
   * out.
   */
  private static final Pattern COUNTS_SHEETS = Pattern.compile("\\.page\\b|\"@[\\w-]++/");

  /** In points. */
  private static final double TOLERANCE = 0.3;

  /** A line of a file's own level that is printed once. */
  private record Line(Marker marker, Positions.Spot spot) {}

  private final Survey survey;
  private final Runner runner;
  private final List<Line> lines;

  ExcerptSearch(Survey survey, Survey.Found found, Runner runner) {
    this.survey = survey;
    this.runner = runner;
    this.lines = linesOf(found);
  }

  /** In the order of the document. */
  private static List<Line> linesOf(Survey.Found found) {
    return found.positions().starts().entries().stream()
        .filter(start -> found.positions().starts().get(start.getKey()).size() == 1)
        .map(start -> new Line(found.markers().get(start.getKey()), start.getValue()))
        .filter(line -> line.marker.parent() < 0)
        .toList();
  }

  /** The page of a real place, if its file prints anything. */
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
          && anchor.spot.x() < survey.paper.width() / 2) {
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
    // All before the page stays. That may be the outline, whose numbers would be the excerpt's.
    TypstExcerpt opening = excerpt(partsFrom(0, page), page, 0);
    return agreed(opening, measure(opening));
  }

  private Optional<TypstExcerpt> anchoredAt(int index, int first) throws IOException {
    Line anchor = lines.get(index);
    Map<Path, TypstExcerpt.Part> parts = partsFrom(index, first);
    TypstExcerpt.Part own = requireNonNull(parts.get(anchor.marker.file()));
    boolean pads =
        survey.texts.values().stream().anyMatch(text -> COUNTS_SHEETS.matcher(text.text()).find());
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
      if (pads && shift > 0) {
        blank += shift;
      } else if (Math.abs(anchor.spot.y() - reached.y()) < TOLERANCE) {
        return agreed(excerpt(parts, first, shift), spots);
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

  /** All stays from that line on, until a page after the excerpt's last. */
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
                  text, Hollow.of(text, range.lowerEndpoint(), range.upperEndpoint())));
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

  /** Where the excerpt prints its lines, by their places in the whole. */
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

  /** Lines of code have no markers in the excerpt. */
  private Optional<TypstExcerpt> agreed(TypstExcerpt excerpt, Map<Place, Positions.Spot> spots) {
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
