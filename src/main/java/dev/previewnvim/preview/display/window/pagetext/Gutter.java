package dev.previewnvim.preview.display.window.pagetext;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pairs of columns on the two sides of one vertical line. Text that crosses the line cuts
 * the page into bands, and clear horizontal lines cut a band into strips.
 *
 * <p>The order of drawing tells columns from a table, which looks the same: nearly all programs
 * draw a whole column before the next, but a table row by row. Strips that are drawn row by row are
 * columns only if both sides are running text.
 */
final class Gutter {
  /**
   * The least number of lines of columns that could also be cells of a table or labels of a figure.
   */
  private static final int TALL = 8;

  /** How far a label may hang out of its column, in units of the font size. */
  private static final double HANGING = 3.5;

  private final List<TextRun> fromTop;
  private final Map<Integer, TextRun> byIndex = new HashMap<>();
  private final double edge;
  private final double pageWidth;
  private final double pitch;
  private final boolean isWholePage;
  private final double left;
  private final double right;

  /**
   * @param edge where the lines of the right column start
   * @param pitch the distance between the starts of the page's columns if that is known, or 0
   */
  Gutter(List<TextRun> fromTop, double edge, double pageWidth, double pitch, boolean isWholePage) {
    this.fromTop = fromTop;
    fromTop.forEach(run -> byIndex.put(run.index(), run));
    this.edge = edge;
    this.pageWidth = pageWidth;
    this.pitch = pitch;
    this.isWholePage = isWholePage;
    left = fromTop.stream().mapToDouble(TextRun::left).min().orElse(0);
    right = fromTop.stream().mapToDouble(TextRun::right).max().orElse(0);
  }

  /** Returns the pairs from top to bottom. */
  List<ColumnPair> pairs() {
    List<List<TextRun>> strips = strips();
    if (isWholePage) {
      dropHeadAndFoot(strips);
    }
    List<ColumnPair> pairs = new ArrayList<>();
    List<ColumnPair> band = new ArrayList<>();
    for (List<TextRun> strip : strips) {
      ColumnPair sides = new ColumnPair(edge);
      for (TextRun run : strip) {
        boolean isRight = isRight(run);
        if (isRight || isLeft(run)) {
          sides.add(run, isRight);
        }
      }
      if (sides.left().size() + sides.right().size() < strip.size()) {
        pairs.addAll(pairsIn(untangled(band)));
        band.clear();
      } else if (band.isEmpty() || !band.get(band.size() - 1).isDrawnInTurnWith(sides)) {
        band.add(sides);
      } else {
        band.get(band.size() - 1).addAll(sides);
      }
    }
    pairs.addAll(pairsIn(untangled(band)));
    return pairs;
  }

  /**
   * Joins the parts of a band in which the PDF draws the left and the right side in turns, unless
   * they are a table's rows.
   */
  private static List<ColumnPair> untangled(List<ColumnPair> band) {
    List<ColumnPair> parts = new ArrayList<>();
    for (ColumnPair part : band) {
      parts.add(part);
      int first = parts.size() - 1;
      for (int at = first - 1; at >= 0 && !part.hasRow() && !parts.get(at).hasRow(); at--) {
        first = parts.get(at).isTangledWith(part) ? at : first;
      }
      List<ColumnPair> tangled = parts.subList(first + 1, parts.size());
      tangled.forEach(parts.get(first)::addAll);
      tangled.clear();
    }
    return parts;
  }

  private List<ColumnPair> pairsIn(List<ColumnPair> band) {
    long twoSided = band.stream().filter(ColumnPair::isSideBySide).count();
    if (twoSided == 0) {
      return List.of();
    }
    List<ColumnPair> inTurn =
        band.stream()
            .filter(pair -> pair.isDrawnByColumn() && pair.isSideBySide())
            .filter(pair -> pair.left().size() + pair.right().size() > 2)
            .toList();
    List<ColumnPair> pairs =
        inTurn.stream()
            .filter(
                pair ->
                    pair.hasLines(twoSided > 1 || !isWholePage ? TALL : 3)
                        && pair.isEven(pageWidth, pitch))
            .toList();
    // Several short pairs that are each drawn in turn are the rows of a table with paragraphs.
    if (!pairs.isEmpty() || (inTurn.size() > 1 && 2L * inTurn.size() >= twoSided)) {
      return pairs;
    }
    ColumnPair all = new ColumnPair(edge);
    band.forEach(all::addAll);
    return all.isEven(pageWidth, pitch) && all.isRunningText() ? List.of(all) : List.of();
  }

  /** A line that is a little too long for the left column still belongs to it. */
  private boolean isLeft(TextRun run) {
    return run.right() < edge - 1.2 * run.size()
        || (run.right() < edge + run.size()
            && (run.left() < edge - HANGING * run.size() || before(run) != null))
        || (run.left() < (left + edge) / 2 && run.right() < edge + (right - edge) / 4);
  }

  /** A label or the number of a line may hang out of the right column. */
  private boolean isRight(TextRun run) {
    if (run.left() > edge - 0.3 * run.size() || run.left() < edge - HANGING * run.size()) {
      return run.left() > edge - 0.3 * run.size();
    }
    TextRun before = before(run);
    if (run.right() > edge + 4.5 * run.size()) {
      return true;
    }
    if (before != null) {
      return isRight(before);
    }
    // A run that starts its line goes with the text that is drawn next, beside it or just below.
    TextRun next = byIndex.get(run.index() + 1);
    return next != null
        && next.left() > run.left()
        && next.bottom() > run.top()
        && next.top() < run.bottom() + 2 * run.size();
  }

  /** Returns the run that is drawn before {@code run} in its line, or null. */
  private @Nullable TextRun before(TextRun run) {
    TextRun other = byIndex.get(run.index() - 1);
    return other != null && other.line() == run.line() ? other : null;
  }

  private List<List<TextRun>> strips() {
    List<List<TextRun>> strips = new ArrayList<>();
    double bottom = 0;
    for (TextRun run : fromTop) {
      if (strips.isEmpty() || run.top() > bottom) {
        strips.add(new ArrayList<>());
        bottom = run.bottom();
      }
      strips.get(strips.size() - 1).add(run);
      bottom = Math.max(bottom, run.bottom());
    }
    return strips;
  }

  /** Drops a first and a last line that stand apart: the running head and the page's number. */
  private void dropHeadAndFoot(List<List<TextRun>> strips) {
    int last = strips.size() - 1;
    if (last >= 2 && standsApart(strips.get(last), strips.get(last - 1))) {
      strips.remove(last);
    }
    if (last >= 2 && standsApart(strips.get(0), strips.get(1))) {
      strips.remove(0);
    }
  }

  private boolean standsApart(List<TextRun> line, List<TextRun> neighbour) {
    TextRun first = line.get(0);
    double gap = Double.MAX_VALUE;
    for (TextRun run : neighbour) {
      gap = Math.min(gap, Math.max(run.top() - first.bottom(), first.top() - run.bottom()));
    }
    // A heading or a footnote of a column is drawn amid the page's other text.
    var order = fromTop.stream().mapToInt(TextRun::index).summaryStatistics();
    int near = 2 * line.size() + 2;
    return gap > first.size()
        && line.stream().allMatch(run -> run.main().isLevelWith(first.main(), 0.5))
        && line.stream()
            .allMatch(
                run -> run.index() < order.getMin() + near || run.index() > order.getMax() - near);
  }
}
