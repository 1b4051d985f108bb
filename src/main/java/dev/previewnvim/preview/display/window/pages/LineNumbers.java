package dev.previewnvim.preview.display.window.pages;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.text.TextPosition;

/**
 * Finds the numbers that LaTeX's lineno package prints in the margin. Each is drawn right after its
 * line, and would be read as a part of the sentence. The page's margin.js applies the same rules.
 */
final class LineNumbers {
  /** The usual differences between one printed line number and the next. */
  private static final Set<Integer> STEPS = Set.of(1, 2, 5, 10);

  /** More line numbers than this do not fit on a page. */
  private static final int MAX_LINES = 1000;

  /** Glyphs of one font that are side by side. */
  private record Word(List<TextPosition> glyphs) {
    TextPosition first() {
      return glyphs.get(0);
    }

    double left() {
      return first().getXDirAdj();
    }

    double right() {
      TextPosition last = glyphs.get(glyphs.size() - 1);
      return last.getXDirAdj() + last.getWidthDirAdj();
    }

    double size() {
      return Math.abs(first().getYScale());
    }

    /** Returns the word as a whole number, or a negative number if it is not one. */
    int value() {
      Integer value =
          Ints.tryParse(
              glyphs.stream().map(TextPosition::getUnicode).collect(Collectors.joining()));
      return value == null ? -1 : value;
    }

    boolean hasTypeOf(Word other) {
      return first().getFont().equals(other.first().getFont())
          && Math.abs(size() - other.size()) < 0.1;
    }

    boolean isLevelWith(Word other) {
      return Math.abs(first().getYDirAdj() - other.first().getYDirAdj()) < 0.1 * size();
    }

    boolean isInColumnOf(Word other) {
      return left() < other.right() && other.left() < right() && hasTypeOf(other);
    }
  }

  private LineNumbers() {}

  /**
   * Moves the glyphs of the line numbers to the end of the list, so that they are read after the
   * rest of the page's text. Unlike the numbers of a table or of a table of contents, line numbers
   * are in smaller type than their line, count up evenly, and are either drawn after a line that is
   * to their right, or lie to the right of all other text.
   */
  static void moveToEnd(List<TextPosition> glyphs) {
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
    if (2 * even < likely.size() || likely.size() > MAX_LINES) {
      return;
    }
    // A line number beside a formula or an empty line may have no text level with it, and so fails
    // the test above. Every number in the same column, font and size as a likely one is moved too.
    List<TextPosition> numbers = new ArrayList<>();
    glyphs.clear();
    for (Word word : words) {
      boolean isNumber = word.value() >= 0 && likely.stream().anyMatch(word::isInColumnOf);
      (isNumber ? numbers : glyphs).addAll(word.glyphs());
    }
    glyphs.addAll(numbers);
  }

  private static List<Word> words(List<TextPosition> glyphs) {
    List<Word> words = new ArrayList<>();
    for (TextPosition glyph : glyphs) {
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
