package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.sourcemap.printed.PrintedText;
import dev.previewnvim.preview.sourcemap.synctex.RecordedArea;
import java.awt.geom.Point2D;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How far the lines around a label have moved since the PDF was made. The text of that time is not
 * kept, so phrases near the label are looked up in the PDF, where SyncTeX gives their old lines.
 *
 * @param before what to add to the first line to get its number in the SyncTeX file
 * @param after the same for the last line
 * @param isSure whether phrases were found in the range, on both sides of it, or right next to it
 */
record LabelShift(int before, int after, boolean isSure) {
  private static final int NEAR_LINES = 3;
  private static final int WINDOW = 60;
  private static final int MAX_PAGES = 30;
  private static final int MIN_LETTERS = 10;

  /** Matches three plain words. SyncTeX is sure about the line of the one in the middle. */
  private static final Pattern PHRASE =
      Pattern.compile("(?<![^ ])(\\p{L}{1,30}+),? (\\p{L}{1,30}+),? (\\p{L}{1,30}+)(?![^ .,:;])");

  private static final Pattern GROUPING =
      Pattern.compile("\\\\(begin|end)\\{([^{}]{1,80}+)}|\\\\.|[{}]");

  /**
   * A phrase that occurs once in its file.
   *
   * @param middle the index of the middle word in {@code folded}
   */
  private record Landmark(int line, String folded, int middle) {}

  /** Returns the guess that all lines have moved alike. */
  static LabelShift by(int lines) {
    return new LabelShift(lines, lines, false);
  }

  /**
   * Measures the shift, or returns nothing if none of the text near the label is found.
   *
   * @param hint a page to look at first, or 0
   */
  static Optional<LabelShift> of(LabelledSource source, ReferencedPdf pdf, int hint) {
    List<Landmark> landmarks = landmarks(source);
    List<Integer> pages = pdf.syncTex.pagesOf(source.file(), 0, Integer.MAX_VALUE);
    if (landmarks.isEmpty() || pages.isEmpty()) {
      return Optional.empty();
    }
    int guess =
        hint > 0
            ? hint
            : Iterables.getFirst(
                pdf.syncTex.pagesOf(source.file(), source.first(), Integer.MAX_VALUE),
                Iterables.getLast(pages));
    NavigableMap<Integer, Integer> shifts = new TreeMap<>();
    Deque<Integer> toRead =
        pages.stream()
            .sorted(Comparator.comparingInt(page -> Math.abs(page - guess)))
            .limit(MAX_PAGES)
            .collect(Collectors.toCollection(ArrayDeque::new));
    // Once a page has some of the phrases, only the pages next to such pages can have the others.
    Set<Integer> hits = new HashSet<>();
    for (Integer page = toRead.peek(); page != null; ) {
      toRead.remove(page);
      if (measure(landmarks, source.file(), pdf, page, shifts)) {
        hits.add(page);
      }
      page =
          toRead.stream()
              .filter(
                  next ->
                      hits.isEmpty() || hits.stream().anyMatch(hit -> Math.abs(hit - next) <= 2))
              .findFirst()
              .orElse(null);
    }
    return nearest(confirmed(shifts), source);
  }

  /**
   * Drops each shift that neither neighbour shares. Such a shift comes from text that TeX collects
   * before it typesets it, which SyncTeX records at its last line.
   */
  private static NavigableMap<Integer, Integer> confirmed(NavigableMap<Integer, Integer> shifts) {
    NavigableMap<Integer, Integer> kept = new TreeMap<>(shifts);
    kept.entrySet()
        .removeIf(
            entry ->
                entry.getValue() != 0
                    && Stream.of(
                            shifts.lowerEntry(entry.getKey()), shifts.higherEntry(entry.getKey()))
                        .noneMatch(
                            other -> other != null && other.getValue().equals(entry.getValue())));
    return kept;
  }

  private static Optional<LabelShift> nearest(
      NavigableMap<Integer, Integer> shifts, LabelledSource source) {
    if (shifts.isEmpty()) {
      return Optional.empty();
    }
    NavigableMap<Integer, Integer> inside =
        shifts.subMap(source.first(), true, source.lastOwnLine(), true);
    if (!inside.isEmpty()) {
      return Optional.of(
          new LabelShift(inside.firstEntry().getValue(), inside.lastEntry().getValue(), true));
    }
    return Optional.of(
        new LabelShift(
            Objects.requireNonNullElse(shifts.floorEntry(source.first()), shifts.firstEntry())
                .getValue(),
            Objects.requireNonNullElse(shifts.ceilingEntry(source.first()), shifts.lastEntry())
                .getValue(),
            shifts.firstKey() <= source.lastOwnLine() + NEAR_LINES
                && shifts.lastKey() >= source.first() - NEAR_LINES));
  }

  /** Adds the shift of each line whose phrase is on {@code page}, and tells whether any is. */
  private static boolean measure(
      List<Landmark> landmarks,
      Path file,
      ReferencedPdf pdf,
      int page,
      Map<Integer, Integer> shifts) {
    PrintedText text = pdf.pages.text(page);
    List<RecordedArea> recorded = pdf.syncTex.areasOn(page);
    int known = shifts.size();
    for (Landmark landmark : landmarks) {
      int at = shifts.containsKey(landmark.line()) ? -1 : text.folded().indexOf(landmark.folded());
      if (at >= 0 && at == text.folded().lastIndexOf(landmark.folded())) {
        Area letter = text.letters().get(at + landmark.middle()).area();
        Point2D point =
            pdf.pages.typeset(
                page, (letter.left() + letter.right()) / 2, (letter.top() + letter.bottom()) / 2);
        recorded.stream()
            .filter(part -> part.area().distanceTo(point.getX(), point.getY()) == 0)
            .filter(part -> part.file().equals(file))
            .findFirst()
            .ifPresent(part -> shifts.put(landmark.line(), part.line() - landmark.line()));
      }
    }
    return shifts.size() > known + 1;
  }

  /** Returns phrases near the label that are outside braces and displays. */
  private static List<Landmark> landmarks(LabelledSource source) {
    String whole = ReferencedPdf.folded(source.code().text());
    List<Landmark> landmarks = new ArrayList<>();
    int depth = 0;
    int last = Math.min(source.lastOwnLine(), source.first() + 4 * WINDOW) + WINDOW;
    for (int line = Math.max(0, source.first() - WINDOW); line <= last; line++) {
      String code = source.code().line(line);
      depth = code.isBlank() ? 0 : depth;
      int before = depth;
      for (Matcher token = GROUPING.matcher(code); token.find(); ) {
        boolean display =
            token.group(2) != null && LabelledSource.DISPLAY.matcher(token.group(2)).matches();
        if (token.group().equals("{") || (display && token.group(1).equals("begin"))) {
          depth++;
        } else if (token.group().equals("}") || display) {
          depth = Math.max(0, depth - 1);
        }
      }
      Matcher phrase = PHRASE.matcher(code);
      for (int tries = 0; before == 0 && depth == 0 && tries < 4 && phrase.find(); tries++) {
        String folded = ReferencedPdf.folded(phrase.group());
        int at = whole.indexOf(folded);
        if (folded.length() >= MIN_LETTERS && whole.indexOf(folded, at + 1) < 0) {
          landmarks.add(new Landmark(line, folded, ReferencedPdf.folded(phrase.group(1)).length()));
        }
      }
    }
    return landmarks;
  }
}
