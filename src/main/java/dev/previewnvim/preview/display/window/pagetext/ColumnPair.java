package dev.previewnvim.preview.display.window.pagetext;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The text on the two sides of a gutter, with the tests of whether it is two columns. */
final class ColumnPair {
  /** The least distance between the starts of two columns, in units of the font size. */
  static final double MIN_PITCH = 8;

  /**
   * A PDF that draws two columns one after the other jumps from the left one up to the right one.
   * This is the most such jumps that still count as that order.
   */
  private static final int MAX_RETURNS = 3;

  private final double edge;
  private final List<TextRun> left = new ArrayList<>();
  private final List<TextRun> right = new ArrayList<>();
  private final IntSummaryStatistics leftOrder = new IntSummaryStatistics();
  private final IntSummaryStatistics rightOrder = new IntSummaryStatistics();

  private final Map<Integer, Boolean> sideOfLine = new HashMap<>();
  private boolean hasRow;

  /**
   * @param edge where the lines of the right side start
   */
  ColumnPair(double edge) {
    this.edge = edge;
  }

  /** Adds a run. The runs must be added from top to bottom. */
  void add(TextRun run, boolean isRight) {
    (isRight ? right : left).add(run);
    (isRight ? rightOrder : leftOrder).accept(run.index());
    hasRow |= sideOfLine.computeIfAbsent(run.line(), unused -> isRight) != isRight;
  }

  void addAll(ColumnPair below) {
    below.left.forEach(run -> add(run, false));
    below.right.forEach(run -> add(run, true));
  }

  List<TextRun> left() {
    return left;
  }

  List<TextRun> right() {
    return right;
  }

  Stream<TextRun> runs() {
    return Stream.concat(left.stream(), right.stream());
  }

  double top() {
    return Math.min(left.get(0).top(), right.get(0).top());
  }

  /** Returns the distance from the start of the left side to that of the right one. */
  double pitch() {
    return edge - quantile(left, TextRun::left, 0.1);
  }

  /** Returns one side in the order of drawing, or row by row if the sides are drawn mixed. */
  List<TextRun> inReadingOrder(List<TextRun> side) {
    Comparator<TextRun> asDrawn = Comparator.comparingInt(TextRun::index);
    return isDrawnInTurnWith(this)
        ? side.stream().sorted(asDrawn).toList()
        : rowsOf(side).stream().flatMap(row -> row.stream().sorted(asDrawn)).toList();
  }

  /** Whether all of one side is drawn before the other, in this text and {@code other} together. */
  boolean isDrawnInTurnWith(ColumnPair other) {
    return Math.max(leftOrder.getMax(), other.leftOrder.getMax())
            < Math.min(rightOrder.getMin(), other.rightOrder.getMin())
        || Math.max(rightOrder.getMax(), other.rightOrder.getMax())
            < Math.min(leftOrder.getMin(), other.leftOrder.getMin());
  }

  /** Whether a line is drawn across the gutter in one go, as the row of a table is. */
  boolean hasRow() {
    return hasRow;
  }

  /** Whether any of this text is drawn after some of the text {@code below}. */
  boolean isTangledWith(ColumnPair below) {
    return Math.max(leftOrder.getMax(), rightOrder.getMax())
        > Math.min(below.leftOrder.getMin(), below.rightOrder.getMin());
  }

  /**
   * Whether each side is drawn mostly in one go. Figures, formulas and footnotes may be drawn apart
   * from their column.
   */
  boolean isDrawnByColumn() {
    Map<Integer, Double> leftBottoms = new HashMap<>();
    left.forEach(run -> leftBottoms.put(run.index(), run.bottom()));
    long returns =
        right.stream()
            .filter(run -> leftBottoms.getOrDefault(run.index() - 1, run.top()) > run.top())
            .count();
    return !hasRow && returns <= MAX_RETURNS;
  }

  boolean isSideBySide() {
    return !left.isEmpty()
        && !right.isEmpty()
        && left.get(0).top() < right.get(right.size() - 1).bottom()
        && right.get(0).top() < left.get(left.size() - 1).bottom();
  }

  /**
   * Whether both sides have words, and the left has {@code count} lines of them or a figure. The
   * right side must start higher than the left one ends.
   */
  boolean hasLines(int count) {
    List<List<TextRun>> onLeft = rowsOf(left.stream().filter(TextRun::hasWord).toList());
    int onRight = rowsOf(right.stream().filter(TextRun::hasWord).toList()).size();
    long beside = onLeft.stream().filter(row -> row.get(0).bottom() > right.get(0).top()).count();
    // One or two lines on the right are a remark, unless they end the text of a full column.
    boolean hasRight = onRight >= 3 || (onRight >= 1 && isRunningText(left, pitch(), 3));
    return ((onLeft.size() >= count && beside >= 3 && hasRight) || (beside >= 1 && onRight >= 20));
  }

  /**
   * Whether the sides are as wide as columns of one page are, unlike text with notes beside it.
   *
   * @param knownPitch the pitch of other columns of the page, or 0
   */
  boolean isEven(double pageWidth, double knownPitch) {
    double pitch = pitch();
    double size = quantile(left, TextRun::size, 0.5);
    double filled = quantile(left, TextRun::right, 0.95) - (edge - pitch);
    if (pitch < MIN_PITCH * size
        || filled < 0.3 * pitch
        || quantile(left, TextRun::right, 0.7) > edge + size) {
      return false;
    }
    double width = quantile(right, TextRun::right, 0.9) - edge;
    if (width > 1.3 * pitch) {
      // The right side must then be several columns.
      double third = edge + pitch;
      Stream<TextRun> crossing =
          right.stream().filter(run -> run.left() < third - 3.5 * size && run.right() > third);
      return right.stream().filter(run -> Math.abs(run.left() - third) < 2.5 * size).count() > 1
          && quantile(right, TextRun::right, 0.2) < third
          && lengthOf(crossing) <= lengthOf(right.stream()) / 20;
    }
    // The lines of an index, or the few lines of a last column, need not fill their column.
    boolean isSmaller = quantile(right, TextRun::size, 0.5) < 0.93 * size;
    return width > (isSmaller ? 0.8 : 0.65) * pitch
        || Math.abs(pitch - knownPitch) < 2.5 * size
        || Math.abs(edge / pageWidth - 0.52) < 0.05;
  }

  /** Whether most lines on both sides are full, and many of them continue a sentence. */
  boolean isRunningText() {
    double pitch = pitch();
    List<TextRun> second = right.stream().filter(run -> run.left() < edge + 0.9 * pitch).toList();
    return isRunningText(left, pitch, 5) && isRunningText(second, pitch, 2);
  }

  private static boolean isRunningText(List<TextRun> side, double pitch, int leastLines) {
    List<List<TextRun>> rows = rowsOf(side);
    int full = 0;
    int continuing = 0;
    for (List<TextRun> row : rows) {
      long spaces =
          row.stream().flatMap(run -> run.glyphs().stream()).filter(DrawnGlyph::isSpace).count();
      int first =
          row.stream()
              .min(Comparator.comparingDouble(TextRun::left))
              .orElseThrow()
              .glyphs()
              .get(0)
              .text()
              .codePointAt(0);
      boolean hasWords = spaces >= 3 || Character.isIdeographic(first);
      full += hasWords && lengthOf(row.stream()) > 0.68 * pitch ? 1 : 0;
      continuing += Character.isLetter(first) && !Character.isUpperCase(first) ? 1 : 0;
    }
    return full >= leastLines && full >= 0.6 * rows.size() && continuing >= 0.4 * rows.size();
  }

  static double lengthOf(Stream<TextRun> runs) {
    return runs.mapToDouble(TextRun::width).sum();
  }

  private static List<List<TextRun>> rowsOf(List<TextRun> fromTop) {
    List<List<TextRun>> rows = new ArrayList<>();
    for (TextRun run : fromTop) {
      if (rows.isEmpty() || !rows.get(rows.size() - 1).get(0).main().isLevelWith(run.main(), 0.5)) {
        rows.add(new ArrayList<>());
      }
      rows.get(rows.size() - 1).add(run);
    }
    return rows;
  }

  /**
   * Returns the value below which {@code share} of the text lies, so that stray notes count little.
   */
  private static double quantile(
      List<TextRun> runs, ToDoubleFunction<TextRun> value, double share) {
    double remaining = share * lengthOf(runs.stream());
    double found = 0;
    for (TextRun run : runs.stream().sorted(Comparator.comparingDouble(value)).toList()) {
      found = value.applyAsDouble(run);
      remaining -= run.width();
      if (remaining <= 0) {
        break;
      }
    }
    return found;
  }
}
