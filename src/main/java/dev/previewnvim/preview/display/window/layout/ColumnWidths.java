package dev.previewnvim.preview.display.window.layout;

import java.util.Arrays;
import java.util.Optional;

/** Shares a table's width among its columns. */
final class ColumnWidths {
  /** A column of longer texts gets at least this many cells, even if its words are shorter. */
  private static final int READABLE = 12;

  private final int[] least;
  private final int[] most;

  ColumnWidths(int columns) {
    least = new int[columns];
    most = new int[columns];
    Arrays.fill(least, 1);
    Arrays.fill(most, 1);
  }

  /**
   * Makes room for a cell in the columns from {@code first} up to {@code end}.
   *
   * @param word the width of the longest word that must not be broken
   * @param line the width of the longest line if none is wrapped
   */
  void require(int first, int end, int word, int line) {
    widen(least, first, end, Math.max(word, Math.min(line, READABLE)));
    widen(most, first, end, line);
  }

  /** Returns the least width of the columns from {@code first} up to {@code end} together. */
  int least(int first, int end) {
    return Arrays.stream(least, first, end).sum();
  }

  private static void widen(int[] widths, int first, int end, int needed) {
    int missing = needed - Arrays.stream(widths, first, end).sum();
    for (int column = first; missing > 0; column++) {
      int share = missing / (end - column);
      widths[column] += share;
      missing -= share;
    }
  }

  /**
   * Returns the width of each column, or empty if the columns cannot fit into {@code room} cells.
   * Short columns are served first so that they need not wrap, and long ones share what is left.
   */
  Optional<int[]> fit(int room) {
    int[] widths = least.clone();
    int spare = room - Arrays.stream(widths).sum();
    if (spare < 0) {
      return Optional.empty();
    }
    for (; spare > 0; spare--) {
      int neediest = -1;
      for (int column = 0; column < widths.length; column++) {
        if (widths[column] < most[column]
            && (neediest < 0 || need(column, widths) > need(neediest, widths))) {
          neediest = column;
        }
      }
      if (neediest < 0) {
        break;
      }
      widths[neediest]++;
    }
    return Optional.of(widths);
  }

  /**
   * Returns how much a column needs the next spare cell. Giving each cell to the neediest column
   * makes a column's width grow with the square root of its longest line.
   */
  private double need(int column, int[] widths) {
    return Math.sqrt(most[column]) / widths[column];
  }
}
