package dev.previewnvim.preview.display.window.pages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The text on the two sides of a gutter, with the tests of whether it is two columns. */
final class ColumnPair {
  /** The least distance between the starts of two columns, in units of the font size. */
  static final double MIN_PITCH = 8;

  private final double edge;
  private final List<TextRun> left = new ArrayList<>();
  private final List<TextRun> right = new ArrayList<>();
  private final IntSummaryStatistics leftOrder = new IntSummaryStatistics();
  private final IntSummaryStatistics rightOrder = new IntSummaryStatistics();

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
    return isDrawnInTurn()
        ? side.stream().sorted(asDrawn).toList()
        : rowsOf(side).stream().flatMap(row -> row.stream().sorted(asDrawn)).toList();
  }

  /** Whether all of one side is drawn before the other. */
  boolean isDrawnInTurn() {
    return isDrawnInTurnWith(this);
  }

  boolean isDrawnInTurnWith(ColumnPair other) {
    return Math.max(leftOrder.getMax(), other.leftOrder.getMax())
            < Math.min(rightOrder.getMin(), other.rightOrder.getMin())
        || Math.max(rightOrder.getMax(), other.rightOrder.getMax())
            < Math.min(leftOrder.getMin(), other.leftOrder.getMin());
  }

  boolean isSideBySide() {
    return !left.isEmpty()
        && !right.isEmpty()
        && left.get(0).top() < right.get(right.size() - 1).bottom()
        && right.get(0).top() < left.get(left.size() - 1).bottom();
  }

  /** Whether both sides have words, and the left has {@code count} lines of them or a figure. */
  boolean hasLines(int count) {
    int onLeft = rowsOf(left.stream().filter(TextRun::hasWord).toList()).size();
    int onRight = rowsOf(right.stream().filter(TextRun::hasWord).toList()).size();
    return (onLeft >= count && onRight >= 1) || (onLeft >= 1 && onRight >= 20);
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
    if (pitch < MIN_PITCH * size || filled < 0.3 * pitch) {
      return false;
    }
    double width = quantile(right, TextRun::right, 0.9) - edge;
    if (width > 1.3 * pitch) {
      // The right side must then be several columns.
      return right.stream().filter(run -> Math.abs(run.left() - edge - pitch) < 2.5 * size).count() > 1
          && right.stream().filter(run -> run.left() < edge + pitch / 2 && run.right() > edge + pitch).count()
              <= right.size() / 20;
    }
    // The lines of an index, or the few lines of a last column, need not fill their column.
    return width > 0.62 * pitch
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
      long spaces = row.stream().flatMap(run -> run.glyphs().stream()).filter(DrawnGlyph::isSpace).count();
      int first = row.stream().min(Comparator.comparingDouble(TextRun::left)).orElseThrow().glyphs().get(0).text().codePointAt(0);
      boolean hasWords = spaces >= 3 || Character.isIdeographic(first);
      full += hasWords && row.stream().mapToDouble(TextRun::width).sum() > 0.68 * pitch ? 1 : 0;
      continuing += Character.isLetter(first) && !Character.isUpperCase(first) ? 1 : 0;
    }
    return full >= leastLines && full >= 0.6 * rows.size() && continuing >= 0.4 * rows.size();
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

  /** Returns the value below which {@code share} of the text lies, so that stray notes count little. */
  private static double quantile(List<TextRun> runs, ToDoubleFunction<TextRun> value, double share) {
    double remaining = share * runs.stream().mapToDouble(TextRun::width).sum();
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
