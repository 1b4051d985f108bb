package dev.previewnvim.preview.display.window.pages;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Collects the boxes of a page's print, and notes how far it reaches in each narrow row. */
final class PrintProfile {
  private static final int ROWS = 200;

  /** The share of the printed rows that may stick out of the text block, as a margin note does. */
  private static final double STICKING_OUT = 0.25;

  /** The largest step in points between the ends of ragged lines that belong to one block. */
  private static final double RAGGED = 5;

  private final PageSize size;

  /** The distance of each row's print from the page's left and right edge. */
  private final double[] lefts = new double[ROWS];

  private final double[] rights = new double[ROWS];
  private @Nullable Rectangle2D print;
  private @Nullable Rectangle2D upright;

  PrintProfile(PageSize size) {
    this.size = size;
    clear();
  }

  void clear() {
    Arrays.fill(lefts, Double.POSITIVE_INFINITY);
    Arrays.fill(rights, Double.POSITIVE_INFINITY);
    print = null;
    upright = null;
  }

  /** Whether the box around the print so far contains {@code box}. */
  boolean contains(Rectangle2D box) {
    return print != null && print.contains(box);
  }

  /** Adds the part of {@code box} that is on the page. */
  void add(Rectangle2D box, boolean isUpright) {
    Rectangle2D part = new Rectangle2D.Double(0, 0, size.width(), size.height());
    Rectangle2D.intersect(part, box, part);
    if (!(part.getWidth() > 0 && part.getHeight() > 0)) {
      return;
    }
    print = union(print, part);
    if (isUpright) {
      upright = union(upright, part);
      int last = Math.min(ROWS - 1, (int) (part.getMaxY() / size.height() * ROWS));
      for (int row = Math.min(last, (int) (part.getY() / size.height() * ROWS));
          row <= last;
          row++) {
        lefts[row] = Math.min(lefts[row], part.getX());
        rights[row] = Math.min(rights[row], size.width() - part.getMaxX());
      }
    }
  }

  private static Rectangle2D union(@Nullable Rectangle2D all, Rectangle2D part) {
    if (all == null) {
      return part.getBounds2D();
    }
    all.add(part);
    return all;
  }

  PageSurvey survey(boolean isDark, OptionalInt scannedPaper) {
    return new PageSurvey(
        Optional.ofNullable(print),
        Optional.ofNullable(upright).map(this::bodyOf),
        isDark,
        scannedPaper);
  }

  private PageSurvey.Body bodyOf(Rectangle2D all) {
    double left = marginOf(lefts);
    double width = size.width() - marginOf(rights) - left;
    return new PageSurvey.Body(
        all,
        new Rectangle2D.Double(left, all.getY(), width, all.getHeight()),
        (double) Arrays.stream(lefts).filter(Double::isFinite).count() / ROWS);
  }

  /** Starts at an edge that many rows reach, and moves outwards until there is a gap. */
  private static double marginOf(double[] distances) {
    double[] sorted = Arrays.stream(distances).filter(Double::isFinite).sorted().toArray();
    int at = (int) (sorted.length * STICKING_OUT);
    while (at > 0 && sorted[at] - sorted[at - 1] <= RAGGED) {
      at--;
    }
    return sorted[at];
  }
}
