package dev.previewnvim.preview.display.window.pagetext;

import java.util.ArrayList;
import java.util.List;

/**
 * Glyphs that are drawn one after the other on one line, with no gap as wide as that between two
 * columns. The place is in the frame of the {@link DrawnGlyph}s.
 *
 * @param index the position in the order of drawing
 * @param line the same for all runs of a line that is drawn in one go
 * @param glyphs the glyphs, with a space between words
 * @param main the first glyph of the largest size, which gives the baseline
 */
record TextRun(
    int index, int line, List<DrawnGlyph> glyphs, DrawnGlyph main, double left, double right) {
  /** The narrowest gaps between words and between columns, as fractions of the font size. */
  private static final double WORD_GAP = 0.14;

  private static final double COLUMN_GAP = 0.7;

  double width() {
    return right - left;
  }

  double size() {
    return main.size();
  }

  double top() {
    return main.baseline() - 0.7 * size();
  }

  double bottom() {
    return main.baseline() + 0.1 * size();
  }

  /** Whether the run has three letters in a row, which a formula or a number rarely has. */
  boolean hasWord() {
    int letters = 0;
    for (int at = 0; at < glyphs.size() && letters < 3; at++) {
      letters = Character.isLetter(glyphs.get(at).text().charAt(0)) ? letters + 1 : 0;
    }
    return letters == 3;
  }

  /** Divides {@code glyphs} into runs and adds those to {@code runs}. */
  static void collect(List<DrawnGlyph> glyphs, List<TextRun> runs) {
    int line = runs.isEmpty() ? 0 : runs.get(runs.size() - 1).line() + 1;
    List<DrawnGlyph> run = new ArrayList<>();
    DrawnGlyph last = null;
    DrawnGlyph main = null;
    boolean hasSpace = false;
    double end = 0;
    for (DrawnGlyph glyph : glyphs) {
      if (glyph.isSpace()) {
        hasSpace = true;
        continue;
      }
      if (last != null && main != null) {
        double size = Math.max(last.size(), glyph.size());
        double back = (last.right() - glyph.left()) / size;
        double gap = (glyph.left() - end) / size;
        boolean isShifted = !glyph.isLevelWith(last, 0.2);
        boolean isNewLine =
            !(glyph.isLevelWith(main, 0.55) || glyph.isLevelWith(last, 0.3))
                || (back > 4 && isShifted);
        if (isNewLine || gap > COLUMN_GAP || back > 4) {
          runs.add(of(runs.size(), line, run));
          run = new ArrayList<>();
          line += isNewLine ? 1 : 0;
          main = isNewLine ? null : main;
        } else if (hasSpace
            || gap > WORD_GAP
            || (back > 0.25 && isShifted && !last.isLevelWith(main, 0.1))) {
          // A step back leads from a numerator to its denominator, which must not form one number.
          run.add(last.withText(" "));
        }
      }
      end = run.isEmpty() ? glyph.right() : Math.max(end, glyph.right());
      run.add(glyph);
      main = main == null || glyph.size() > 1.05 * main.size() ? glyph : main;
      last = glyph;
      hasSpace = false;
    }
    if (!run.isEmpty()) {
      runs.add(of(runs.size(), line, run));
    }
  }

  private static TextRun of(int index, int line, List<DrawnGlyph> glyphs) {
    DrawnGlyph main = glyphs.get(0);
    double left = main.left();
    double right = main.right();
    for (DrawnGlyph glyph : glyphs) {
      main = glyph.size() > 1.05 * main.size() ? glyph : main;
      left = Math.min(left, glyph.left());
      right = Math.max(right, glyph.right());
    }
    return new TextRun(index, line, glyphs, main, left, right);
  }
}
