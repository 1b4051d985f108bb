package dev.previewnvim.preview.result;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Words to look for, with their neighbours. They are sought in text that is reduced to its letters
 * and digits, so hyphenation, ligatures and spacing do not matter. Either side may hold things that
 * the other lacks, such as markup or a section's number. The page's {@code phrase.js} searches the
 * PDF by the same rules, and a test holds the two together.
 *
 * @param words each as {@link #fold} gives it
 * @param first the first word that is meant, after those that are context
 * @param last the last word that is meant
 */
public record Phrase(List<String> words, int first, int last) {
  private static final int ANCHORS = 4;

  /** How many foreign letters may lie between two words. */
  private static final int MAX_GAP = 48;

  /** A shorter word occurs by chance, so it counts only right beside its neighbour. */
  private static final int DISTINCT = 4;

  /** The score at which a match is no accident. A short phrase needs only half of its own. */
  private static final double CONVINCING = 12;

  /** TeX prints an accent as a character of its own, and some of those count as letters. */
  private static final Pattern NOT_LETTER = Pattern.compile("[^\\p{L}\\p{N}]|[\u02b0-\u02ff]");

  /**
   * Where a phrase was found.
   *
   * @param offset of the first found word among those nearest to the ones meant
   * @param end of the last of those words
   * @param score about the number of letters that agree, the far ones counting less
   * @param exact a word that is meant is itself among them
   * @param convincing enough agrees that it is no accident
   */
  public record Match(int offset, int end, double score, boolean exact, boolean convincing) {
    /**
     * The word itself counts before its neighbours: a footnote's are printed far from their own.
     */
    public static final Comparator<Match> BY_MERIT =
        Comparator.comparing(Match::certain)
            .thenComparingLong(match -> Math.round(match.score * 100));

    public boolean certain() {
      return exact && convincing;
    }
  }

  /** A word of letters and digits, without its case and accents. */
  public static String fold(String word) {
    String plain =
        word.chars().allMatch(c -> c < 0x80)
            ? word
            : NOT_LETTER.matcher(Normalizer.normalize(word, Normalizer.Form.NFKD)).replaceAll("");
    return plain.toLowerCase(Locale.ROOT).replace('ς', 'σ').replace('ı', 'i');
  }

  /** The score of a match in which every word agrees. */
  public double perfectScore() {
    return IntStream.range(0, words.size()).mapToDouble(this::weight).sum();
  }

  /** The best match between two offsets. Of equal ones, the nearest to a third wins. */
  public Optional<Match> find(String letters, int from, int to, int near) {
    String text = letters.substring(from, to);

    double needed = Math.min(CONVINCING, perfectScore() / 2);
    List<Match> matches = new ArrayList<>();
    for (int anchor : anchors()) {
      String word = words.get(anchor);
      for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
        Match match = extend(text, anchor, at, needed);
        matches.add(
            new Match(
                match.offset + from, match.end + from, match.score, match.exact, match.convincing));
      }
    }
    return matches.stream()
        .max(Match.BY_MERIT.thenComparingInt(match -> -Math.abs(match.offset - near)));
  }

  private List<Integer> anchors() {
    return IntStream.range(0, words.size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(
                    i -> distance(i) + 2 * Math.max(0, DISTINCT - words.get(i).length()))
                .thenComparingInt(i -> -words.get(i).length()))
        .limit(ANCHORS)
        .toList();
  }

  private Match extend(String text, int anchor, int at, double needed) {
    double score = weight(anchor);
    int nearest = anchor;
    int offset = at;
    int end = at + words.get(anchor).length();
    for (int step = -1; step <= 1; step += 2) {
      int edge = step < 0 ? at : at + words.get(anchor).length();
      for (int i = anchor + step; i >= 0 && i < words.size(); i += step) {
        String word = words.get(i);
        int start = step < 0 ? edge - word.length() : edge;
        int gap = gapBefore(text, word, start, step);
        if (gap >= 0) {
          start += step * gap;
          edge = step < 0 ? start : start + word.length();
          score += gap == 0 ? weight(i) : weight(i) / 2;
          if (distance(i) < distance(nearest)
              || (distance(i) == distance(nearest) && start >= end)) {
            end = start + word.length();
          }
          if (distance(i) < distance(nearest)
              || (distance(i) == distance(nearest) && start < offset)) {
            nearest = i;
            offset = start;
          }
        }
      }
    }
    return new Match(offset, end, score, distance(nearest) == 0, score >= needed);
  }

  private static int gapBefore(String text, String word, int start, int step) {
    int limit = word.length() < DISTINCT ? 0 : MAX_GAP;
    for (int gap = 0; gap <= limit; gap++) {
      if (text.startsWith(word, start + step * gap)) {
        return gap;
      }
    }
    return -1;
  }

  private double weight(int index) {
    return words.get(index).length() / (1 + distance(index) / 4.0);
  }

  private int distance(int index) {
    return Math.max(0, Math.max(first - index, index - last));
  }
}
