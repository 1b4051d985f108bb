package dev.previewnvim.preview.display.window.pages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Divides a page into columns, and the parts above, between and below them. Each left edge at which
 * much text starts is tried as the start of a second column. The best one divides the page, and
 * then each part is divided in the same way.
 */
final class Columns {
  /** Text that is read from top to bottom. */
  record Block(List<TextRun> runs, boolean isColumn) {}

  private static final int MAX_EDGES = 8;
  private static final int MAX_DEPTH = 5;

  /** A page with more runs is a table of data or a map. */
  private static final int MAX_RUNS = 5000;

  private final List<Block> blocks = new ArrayList<>();
  private final double pageWidth;
  private final boolean startsRight;
  private final TimeLimit limit;

  Columns(double pageWidth, boolean startsRight, TimeLimit limit) {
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
      List<TextRun> fromTop = runs.stream().sorted(Comparator.comparingDouble(TextRun::top)).toList();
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
      divide(pair.inReadingOrder(startsRight ? pair.left() : pair.right()), true, pair.pitch(), depth + 1);
    }
    divide(rest, isColumn, 0, depth + 1);
  }

  private static double lengthOf(List<ColumnPair> pairs) {
    return pairs.stream().flatMap(ColumnPair::runs).mapToDouble(TextRun::width).sum();
  }

  /** Returns the left edges at which most text starts, apart from those of the first column. */
  private static List<Double> edgesOf(List<TextRun> runs) {
    double left = runs.stream().mapToDouble(TextRun::left).min().orElse(0);
    Map<Long, Double> lengths = new HashMap<>();
    for (TextRun run : runs) {
      if (run.left() > left + ColumnPair.MIN_PITCH * run.size() && run.hasWord()) {
        lengths.merge(Math.round(run.left()), run.width(), Double::sum);
      }
    }
    return lengths.entrySet().stream()
        .sorted(Map.Entry.<Long, Double>comparingByValue().reversed())
        .limit(MAX_EDGES)
        .map(edge -> edge.getKey().doubleValue())
        .sorted()
        .toList();
  }
}
