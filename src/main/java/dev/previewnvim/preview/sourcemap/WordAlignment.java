package dev.previewnvim.preview.sourcemap;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.sourcemap.printed.PrintedLetter;
import dev.previewnvim.preview.sourcemap.printed.PrintedText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * Pairs the words of some source lines with the letters of one page, by greedy string tiling: the
 * longest run of a line's words that the page also has is paired first, and no word or letter is
 * paired twice. The page may therefore lack some lines, or print them in another order.
 */
final class WordAlignment {
  /** How many letters a run and its context need in order not to match by chance. */
  private static final int DISTINCT = 6;

  /** How many letters suffice for a run that consists of whole printed words. */
  private static final int DISTINCT_WORD = 3;

  private static final int MAX_CONTEXT_WORDS = 40;

  /**
   * How many occurrences of one word on the page are tried. It bounds the time for a long table.
   */
  private static final int MAX_OCCURRENCES = 100;

  /**
   * The words from {@code first} to {@code end} (exclusive), which the page has at {@code offset}.
   *
   * @param length the number of letters in the words
   * @param agreement 1 if the run starts in a known row of its own source line, -1 if it starts in
   *     a known row of another line, and otherwise 0
   * @param lineShare the share of the words of their source line that occur anywhere on the page
   * @param context how many letters before and after the run match too, in any line
   */
  private record Run(
      int first, int end, int offset, int length, int agreement, double lineShare, int context) {}

  /** A printed row whose source line is known. It tells apart lines that have the same words. */
  record Row(Area area, int line) {}

  /** The box of a printed letter, and the start of its word in the source. */
  record Paired(Area area, Place place) {}

  private static final Comparator<Run> BEST_FIRST =
      Comparator.comparingInt(Run::length)
          .thenComparingInt(Run::agreement)
          .thenComparingDouble(Run::lineShare)
          .thenComparingInt(Run::context)
          .reversed()
          .thenComparingInt(Run::first)
          .thenComparingInt(Run::offset);

  private final List<SourceWords.Placed> words;
  private final PrintedText page;
  private final List<Row> knownRows;
  private final Map<Integer, Double> lineShares = new HashMap<>();
  private final BitSet paired = new BitSet();

  /** For each letter of the page, the index of its word, or -1. */
  private final int[] wordOfLetter;

  WordAlignment(List<SourceWords.Placed> words, PrintedText page, List<Row> knownRows) {
    this.words = words;
    this.page = page;
    this.knownRows = knownRows;
    this.wordOfLetter = new int[page.folded().length()];
    Arrays.fill(wordOfLetter, -1);
    measureLines();
    Queue<Run> runs = new PriorityQueue<>(BEST_FIRST);
    for (int word = 0; word < words.size(); word++) {
      int offset = page.folded().indexOf(textOf(word));
      for (int tried = 0; offset >= 0 && tried < MAX_OCCURRENCES; tried++) {
        runAt(word, offset).ifPresent(runs::add);
        offset = page.folded().indexOf(textOf(word), offset + 1);
      }
    }
    while (!runs.isEmpty()) {
      Run run = runs.remove();
      // A better run may have taken some of this run's words or letters. What is left of its start
      // competes again.
      runAt(run.first(), run.offset())
          .ifPresent(
              left -> {
                if (left.end() == run.end()) {
                  pair(run);
                } else {
                  runs.add(left);
                }
              });
    }
  }

  private void measureLines() {
    Map<Integer, Integer> counts = new HashMap<>();
    for (int word = 0; word < words.size(); word++) {
      counts.merge(lineOf(word), 1, Integer::sum);
      lineShares.merge(lineOf(word), page.folded().contains(textOf(word)) ? 1.0 : 0, Double::sum);
    }
    counts.forEach((line, count) -> lineShares.computeIfPresent(line, (key, sum) -> sum / count));
  }

  /** Returns the longest run of unpaired words of one line that starts at this word and letter. */
  private Optional<Run> runAt(int first, int offset) {
    int end = first;
    int after = offset;
    while (end < words.size() && lineOf(end) == lineOf(first) && isFree(end, after)) {
      after += textOf(end++).length();
    }
    int length = after - offset;
    if (length == 0) {
      return Optional.empty();
    }
    int context = matchingLetters(first - 1, offset, -1) + matchingLetters(end, after, 1);
    boolean wholeWords = page.isWordBoundary(offset) && page.isWordBoundary(after);
    return length + context >= DISTINCT || (wholeWords && length >= DISTINCT_WORD)
        ? Optional.of(
            new Run(
                first,
                end,
                offset,
                length,
                agreement(first, offset),
                lineShares.getOrDefault(lineOf(first), 0.0),
                context))
        : Optional.empty();
  }

  private int agreement(int word, int offset) {
    Area letter = page.letters().get(offset).area();
    double x = (letter.left() + letter.right()) / 2;
    double y = (letter.top() + letter.bottom()) / 2;
    return knownRows.stream()
        .filter(row -> row.area().distanceTo(x, y) == 0)
        .mapToInt(row -> row.line() == lineOf(word) ? 1 : -1)
        .max()
        .orElse(0);
  }

  private boolean isFree(int word, int offset) {
    return !paired.get(word)
        && page.folded().startsWith(textOf(word), offset)
        && Arrays.stream(wordOfLetter, offset, offset + textOf(word).length())
            .allMatch(owner -> owner < 0);
  }

  /**
   * Counts the letters that match from {@code word} and {@code edge} on, in the given direction.
   */
  private int matchingLetters(int word, int edge, int direction) {
    int count = 0;
    for (int i = word;
        i >= 0 && i < words.size() && Math.abs(i - word) < MAX_CONTEXT_WORDS;
        i += direction) {
      String text = textOf(i);
      if (!page.folded()
          .startsWith(text, direction > 0 ? edge + count : edge - count - text.length())) {
        break;
      }
      count += text.length();
    }
    return count;
  }

  private void pair(Run run) {
    int offset = run.offset();
    for (int word = run.first(); word < run.end(); word++) {
      Arrays.fill(wordOfLetter, offset, offset + textOf(word).length(), word);
      offset += textOf(word).length();
      paired.set(word);
    }
  }

  /** Returns the visible letters that the source line {@code line} has printed on the page. */
  List<PrintedLetter> lettersOf(int line) {
    List<PrintedLetter> letters = new ArrayList<>();
    for (int offset = 0; offset < wordOfLetter.length; offset++) {
      if (wordOfLetter[offset] >= 0
          && lineOf(wordOfLetter[offset]) == line
          && page.letters().get(offset).visible()) {
        letters.add(page.letters().get(offset));
      }
    }
    return letters;
  }

  /**
   * Returns the source of the word at a point, if a visible letter lies within {@code reach}. For a
   * letter that no source word explains, such as a symbol, the nearest word of its row is used.
   */
  Optional<Place> placeAt(double x, double y, double reach) {
    List<PrintedLetter> letters = page.letters();
    List<Integer> nearestFirst =
        IntStream.range(0, letters.size())
            .filter(offset -> letters.get(offset).visible())
            .boxed()
            .sorted(Comparator.comparingDouble(at -> letters.get(at).area().distanceTo(x, y)))
            .toList();
    return nearestFirst.stream()
        .limit(1)
        .map(letters::get)
        .filter(letter -> letter.area().distanceTo(x, y) <= reach)
        .flatMap(
            letter -> nearestFirst.stream().filter(at -> letters.get(at).row() == letter.row()))
        .filter(offset -> wordOfLetter[offset] >= 0)
        .findFirst()
        .map(offset -> words.get(wordOfLetter[offset]).place());
  }

  /** Returns the visible letter nearest to a point, among those that have a word. */
  Optional<Paired> nearestTo(double x, double y) {
    return IntStream.range(0, wordOfLetter.length)
        .filter(offset -> wordOfLetter[offset] >= 0 && page.letters().get(offset).visible())
        .mapToObj(
            at -> new Paired(page.letters().get(at).area(), words.get(wordOfLetter[at]).place()))
        .min(Comparator.comparingDouble(letter -> letter.area().distanceTo(x, y)));
  }

  private String textOf(int word) {
    return words.get(word).folded();
  }

  private int lineOf(int word) {
    return words.get(word).place().line();
  }
}
