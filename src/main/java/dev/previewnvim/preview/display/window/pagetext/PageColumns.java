package dev.previewnvim.preview.display.window.pagetext;

import dev.previewnvim.preview.source.TimeLimit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Divides a page into columns, and the parts above, between and below them. Each left edge at which
 * much text starts is tried as the start of a second column. The best one divides the page, and
 * then each part is divided in the same way.
 */
final class PageColumns {
  /** Text that is read from top to bottom. */
  record Block(List<TextRun> runs, boolean isColumn) {}

  private static final int MAX_STARTS = 6;
  private static final int MAX_ENDS = 2;
  private static final int MAX_DEPTH = 5;

  /** A page with more runs is a table of data or a map. */
  private static final int MAX_RUNS = 5000;

  private final List<Block> blocks = new ArrayList<>();
  private final double pageWidth;
  private final boolean startsRight;
  private final TimeLimit limit;

  PageColumns(double pageWidth, boolean startsRight, TimeLimit limit) {
    this.pageWidth = pageWidth;
    this.startsRight = startsRight;
    this.limit = limit;
  }

  /** Returns the blocks in reading order. A page without columns has at most one. */
  List<Block> blocksOf(List<TextRun> runs) {
    divide(runs, false, 0, runs.size() > MAX_RUNS ? MAX_DEPTH : 0);
    return blocks;
  }

  /**
   * Adds the blocks of a part of the page.
   *
   * @param pitch the distance from the start of the column on the left to this part, or 0
   */
  private void divide(List<TextRun> runs, boolean isColumn, double pitch, int depth) {
    if (runs.isEmpty()) {
      return;
    }
    List<ColumnPair> best = List.of();
    if (depth < MAX_DEPTH && runs.size() > 3) {
      List<TextRun> fromTop =
          runs.stream().sorted(Comparator.comparingDouble(TextRun::top)).toList();
      for (double edge : edgesOf(runs)) {
        limit.check();
        List<ColumnPair> pairs = new Gutter(fromTop, edge, pageWidth, pitch, depth == 0).pairs();
        best = lengthOf(pairs) > lengthOf(best) ? pairs : best;
      }
    }
    if (best.isEmpty()) {
      blocks.add(new Block(runs, isColumn));
      return;
    }
    List<TextRun> rest = new ArrayList<>(runs);
    for (ColumnPair pair : best) {
      Set<Integer> taken = pair.runs().map(TextRun::index).collect(Collectors.toSet());
      rest.removeIf(run -> taken.contains(run.index()));
    }
    for (ColumnPair pair : best) {
      double top = pair.top();
      divide(rest.stream().filter(run -> run.top() < top).toList(), isColumn, 0, depth + 1);
      rest.removeIf(run -> run.top() < top);
      divide(pair.inReadingOrder(startsRight ? pair.right() : pair.left()), true, 0, depth + 1);
      divide(
          pair.inReadingOrder(startsRight ? pair.left() : pair.right()),
          true,
          pair.pitch(),
          depth + 1);
    }
    divide(rest, isColumn, 0, depth + 1);
  }

  private static double lengthOf(List<ColumnPair> pairs) {
    return ColumnPair.lengthOf(pairs.stream().flatMap(ColumnPair::runs));
  }

  /**
   * Returns the places where a second column may start: the left edges at which most text starts,
   * and the start of whatever follows the right edges at which most text ends.
   */
  private static Set<Double> edgesOf(List<TextRun> runs) {
    double left = runs.stream().mapToDouble(TextRun::left).min().orElse(0);
    double least =
        left + ColumnPair.MIN_PITCH * runs.stream().mapToDouble(TextRun::size).min().orElse(0);
    List<TextRun> words = runs.stream().filter(TextRun::hasWord).toList();
    Set<Double> edges = new TreeSet<>(commonest(words, TextRun::left, least, MAX_STARTS));
    for (double end : commonest(words, TextRun::right, least, MAX_ENDS)) {
      runs.stream()
          .filter(run -> run.left() > end + run.size() / 2)
          .mapToDouble(run -> Math.rint(run.left()))
          .min()
          .ifPresent(edges::add);
    }
    return edges;
  }

  private static List<Double> commonest(
      List<TextRun> runs, ToDoubleFunction<TextRun> edge, double least, int count) {
    Map<Double, Double> lengths = new HashMap<>();
    runs.forEach(
        run -> lengths.merge(Math.rint(edge.applyAsDouble(run)), run.width(), Double::sum));
    return lengths.entrySet().stream()
        .filter(entry -> entry.getKey() > least)
        .sorted(Map.Entry.<Double, Double>comparingByValue().reversed())
        .limit(count)
        .map(Map.Entry::getKey)
        .toList();
  }
}
