package dev.previewnvim.preview.display.window.pagetext;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the numbers that LaTeX's lineno package prints in the margin. Each is drawn right after its
 * line, and would be read as a part of the sentence. The page's margin.js applies the same rules.
 */
final class LineNumbers {
  /** The usual differences between one printed line number and the next. */
  private static final Set<Integer> STEPS = Set.of(1, 2, 5, 10);

  /** More line numbers than this do not fit on a page. */
  private static final int MAX_LINES = 1000;

  private static final int MAX_DIGITS = 9;

  /** Glyphs of one font that are side by side. */
  private record Word(List<DrawnGlyph> glyphs) {
    DrawnGlyph first() {
      return glyphs.get(0);
    }

    double left() {
      return first().left();
    }

    double right() {
      return glyphs.get(glyphs.size() - 1).right();
    }

    double size() {
      return first().size();
    }

    /** Returns the word as a whole number, or a negative number if it is not one. */
    int value() {
      if (glyphs.size() > MAX_DIGITS || !Character.isDigit(first().text().charAt(0))) {
        return -1;
      }
      Integer value =
          Ints.tryParse(glyphs.stream().map(DrawnGlyph::text).collect(Collectors.joining()));
      return value == null ? -1 : value;
    }

    boolean hasTypeOf(Word other) {
      return first().font().equals(other.first().font()) && Math.abs(size() - other.size()) < 0.1;
    }

    boolean isLevelWith(Word other) {
      return first().isLevelWith(other.first(), 0.1);
    }

    boolean isInColumnOf(Word other) {
      return left() < other.right() && other.left() < right() && hasTypeOf(other);
    }
  }

  private LineNumbers() {}

  /**
   * Takes the glyphs of the line numbers out of the list and returns them, to be read after the
   * rest of the page's text. Unlike the numbers of a table or of a table of contents, line numbers
   * are in smaller type than their line, count up evenly, and are either drawn after a line that is
   * to their right, or lie to the right of all other text.
   */
  static List<DrawnGlyph> removeFrom(List<DrawnGlyph> glyphs) {
    List<Word> words = words(glyphs);
    double edge =
        words.stream().filter(w -> w.value() < 0).mapToDouble(Word::right).max().orElse(0);
    List<Word> likely = new ArrayList<>();
    for (int i = 1; i < words.size(); i++) {
      Word word = words.get(i);
      Word line = words.get(i - 1);
      boolean outside = word.right() < line.left() || word.left() > edge + word.size() / 2;
      if (outside
          && word.size() <= 0.95 * line.size()
          && word.isLevelWith(line)
          && word.value() >= 0) {
        likely.add(word);
      }
    }
    long even =
        IntStream.range(1, likely.size())
            .filter(i -> STEPS.contains(likely.get(i).value() - likely.get(i - 1).value()))
            .count();
    if (likely.isEmpty() || 2 * even < likely.size() || likely.size() > MAX_LINES) {
      return List.of();
    }
    // A line number beside a formula or an empty line may have no text level with it, and so fails
    // the test above. Every number in the same column, font and size as a likely one is moved too.
    List<DrawnGlyph> numbers = new ArrayList<>();
    glyphs.clear();
    for (Word word : words) {
      boolean isNumber = word.value() >= 0 && likely.stream().anyMatch(word::isInColumnOf);
      (isNumber ? numbers : glyphs).addAll(word.glyphs());
    }
    return numbers;
  }

  private static List<Word> words(List<DrawnGlyph> glyphs) {
    List<Word> words = new ArrayList<>();
    for (DrawnGlyph glyph : glyphs) {
      Word next = new Word(new ArrayList<>(List.of(glyph)));
      Word last = words.isEmpty() ? null : words.get(words.size() - 1);
      if (last != null
          && last.hasTypeOf(next)
          && last.isLevelWith(next)
          && Math.abs(next.left() - last.right()) < 0.15 * next.size()) {
        last.glyphs().add(glyph);
      } else {
        words.add(next);
      }
    }
    return words;
  }
}
