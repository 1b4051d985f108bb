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
 * Target words to search for, with the surrounding words as context. The searched text is reduced
 * to its letters and digits, so hyphenation, ligatures and spacing do not matter. The phrase and
 * the text may each contain things that the other lacks, such as markup or a section number. The
 * page's {@code phrase.js} searches the PDF by the same rules, and a test checks that both agree.
 *
 * @param words the context and target words, each normalized by {@link #fold}
 * @param first the index of the first target word
 * @param last the index of the last target word
 */
public record Phrase(List<String> words, int first, int last) {
  private static final int ANCHORS = 4;

  /** How many unmatched letters may lie between two consecutive words of a match. */
  private static final int MAX_GAP = 48;

  /**
   * A word with fewer letters than this often occurs by chance, so it matches only directly beside
   * its neighbour.
   */
  private static final int DISTINCT = 4;

  /**
   * The score from which a match is considered not to be accidental. A short phrase needs only half
   * of its perfect score.
   */
  private static final double CONVINCING = 12;

  /**
   * Matches the characters to ignore. They include modifier letters, because TeX prints an accent
   * as a separate character, and Unicode classifies some of those as letters.
   */
  private static final Pattern NOT_LETTER = Pattern.compile("[^\\p{L}\\p{N}]|[\u02b0-\u02ff]");

  /**
   * A place where a phrase was found.
   *
   * @param offset the start of the first matched target word or, if none matched, of the matched
   *     word nearest to the target
   * @param end the end of the last such word
   * @param score roughly the number of matching letters, where words far from the target count less
   * @param exact whether a target word itself matched
   * @param convincing whether enough matched for the match not to be accidental
   */
  public record Match(int offset, int end, double score, boolean exact, boolean convincing) {
    /**
     * Orders matches from worst to best. A certain match of a target word outranks a higher score,
     * because a footnote is printed far from the words that surround it in the source.
     */
    public static final Comparator<Match> BY_MERIT =
        Comparator.comparing(Match::certain)
            .thenComparingLong(match -> Math.round(match.score * 100));

    public boolean certain() {
      return exact && convincing;
    }
  }

  /** Reduces {@code word}, which consists of letters and digits, to lower case without accents. */
  public static String fold(String word) {
    String plain =
        word.chars().allMatch(c -> c < 0x80)
            ? word
            : NOT_LETTER.matcher(Normalizer.normalize(word, Normalizer.Form.NFKD)).replaceAll("");
    return plain.toLowerCase(Locale.ROOT).replace('ς', 'σ').replace('ı', 'i');
  }

  /** Returns the score of a match in which every word is found. */
  public double perfectScore() {
    return IntStream.range(0, words.size()).mapToDouble(this::weight).sum();
  }

  /**
   * Returns the best match in {@code letters} between the offsets {@code from} and {@code to}. Ties
   * go to the match nearest to the offset {@code near}.
   */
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
