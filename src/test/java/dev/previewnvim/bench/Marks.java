package dev.previewnvim.bench;

import java.awt.image.Raster;
import java.util.HashSet;
import java.util.Set;

/**
 * Each edit prints a small grey bar, whose shade tells the edit's number. The pixels on the screen
 * thus prove which edit they show.
 */
final class Marks {
  /** The number of shades, after which they repeat. A series must have fewer edits than this. */
  static final int SHADES = 56;

  private static final int DARKEST = 16;

  /** The step between two shades, which leaves room for the rounding in colour conversions. */
  private static final int STEP = 4;

  /** The size in pixels of a block of one grey that only a bar has, and no letter or rule. */
  private static final int WIDTH = 10;

  private static final int HEIGHT = 3;

  private Marks() {}

  static String latex(int edit) {
    return "Edit %d {\\color[RGB]{%2$d,%2$d,%2$d}\\rule{5em}{2ex}}".formatted(edit, grey(edit));
  }

  static String typst(int edit) {
    return "Edit %d #box(width: 5em, height: 0.9em, fill: rgb(%2$d, %2$d, %2$d))"
        .formatted(edit, grey(edit));
  }

  private static int grey(int edit) {
    return DARKEST + STEP * (edit % SHADES);
  }

  /** Returns the shades of the bars in a picture, of which only the first channel is read. */
  static Set<Integer> shadesIn(Raster picture) {
    Set<Integer> shades = new HashSet<>();
    for (int y = 0; y + HEIGHT <= picture.getHeight(); y++) {
      for (int x = 0; x + WIDTH <= picture.getWidth(); x++) {
        int grey = picture.getSample(x, y, 0);
        int shade = Math.round((float) (grey - DARKEST) / STEP);
        if (shade >= 0 && shade < SHADES && isBlock(picture, x, y, grey)) {
          shades.add(shade);
        }
      }
    }
    return shades;
  }

  private static boolean isBlock(Raster picture, int left, int top, int grey) {
    for (int at = 0; at < WIDTH * HEIGHT; at++) {
      if (picture.getSample(left + at % WIDTH, top + at / WIDTH, 0) != grey) {
        return false;
      }
    }
    return true;
  }
}
