package dev.previewnvim.preview.display.window.pagetext;

import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.result.Area;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Lays out a page's text as lines for a fixed-width font, preserving tables, indents and gaps. The
 * page's columns come one after the other.
 */
public final class TextGrid {
  private static final int MAX_COLUMN = 400;

  /** A sequence of characters on one line with no wide gap between them. */
  private record Run(int from, int to, Area box, double size) {
    double middle() {
      return (box.top() + box.bottom()) / 2;
    }
  }

  private final PageText page;
  private final List<String> lines = new ArrayList<>();

  /**
   * For each character of the page, its line in the grid ({@code lineOf}) and its byte offset in
   * that line ({@code byteOf}). The line is -1 for a character that is not shown.
   */
  private final int[] lineOf;

  private final int[] byteOf;

  public TextGrid(PageText page) {
    this.page = page;
    lineOf = new int[page.text().length()];
    byteOf = new int[lineOf.length];
    Arrays.fill(lineOf, -1);
    List<Run> runs = runs();
    int cells = runs.stream().mapToInt(run -> width(textOf(run))).sum();
    // Make a cell a little narrower than the average letter, so that a full line of text fits
    // within its column.
    double cell = 0.9 * runs.stream().mapToDouble(run -> run.box().width()).sum() / cells;
    Map<PageText.Block, List<Run>> blocks =
        new TreeMap<>(Comparator.comparingInt(PageText.Block::order));
    for (Run run : runs) {
      blocks.computeIfAbsent(page.blockAt(run.from()), unused -> new ArrayList<>()).add(run);
    }
    double pageLeft = leftOf(runs);
    blocks.forEach(
        (block, own) -> writeBlock(own, block.isColumn() ? leftOf(own) : pageLeft, cell));
  }

  private static double leftOf(List<Run> runs) {
    return runs.stream().mapToDouble(run -> run.box().left()).min().orElse(0);
  }

  private void writeBlock(List<Run> runs, double left, double cell) {
    double bottom = lines.isEmpty() ? Double.MAX_VALUE : -Double.MAX_VALUE;
    for (List<Run> row : rows(runs)) {
      Run first = row.get(0);
      if (first.box().top() - bottom > 0.6 * first.size()) {
        lines.add("");
      }
      bottom = first.box().bottom();
      row.sort(Comparator.comparingDouble(run -> run.box().left()));
      write(row, left, cell);
    }
  }

  private List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    String text = page.text();
    Run run = null;
    for (int at = 0; at < text.length(); at++) {
      Area box = page.box(0, at);
      if (Character.isWhitespace(text.charAt(at))) {
        boolean goesOn =
            text.charAt(at) == ' '
                && at + 1 < text.length()
                && box.adjoins(page.box(0, at + 1), 1.5 * box.height());
        if (run != null && !goesOn) {
          runs.add(run);
          run = null;
        }
      } else if (run == null) {
        run = new Run(at, at + 1, box, box.height());
      } else {
        run = new Run(run.from(), at + 1, run.box().union(box), Math.max(run.size(), box.height()));
      }
    }
    Optional.ofNullable(run).ifPresent(runs::add);
    return runs;
  }

  private static List<List<Run>> rows(List<Run> runs) {
    List<List<Run>> rows = new ArrayList<>();
    List<Run> row = new ArrayList<>();
    for (Run run : runs.stream().sorted(Comparator.comparingDouble(Run::middle)).toList()) {
      if (row.isEmpty()
          || run.middle() - row.get(0).middle() > Math.max(run.size(), row.get(0).size()) / 2) {
        row = new ArrayList<>();
        rows.add(row);
      }
      row.add(run);
    }
    return rows;
  }

  private void write(List<Run> row, double left, double cell) {
    StringBuilder line = new StringBuilder();
    int cells = 0;
    int bytes = 0;
    for (Run run : row) {
      int column = (int) Math.min(MAX_COLUMN, Math.round((run.box().left() - left) / cell));
      int gap = Math.max(column - cells, cells == 0 ? 0 : 1);
      line.append(" ".repeat(gap)).append(textOf(run));
      cells += gap + width(textOf(run));
      bytes += gap;
      for (int at = run.from(); at < run.to(); at++) {
        lineOf[at] = lines.size();
        byteOf[at] = bytes;
        bytes += bytesOf(at);
      }
    }
    lines.add(line.toString());
  }

  private String textOf(Run run) {
    return page.text().substring(run.from(), run.to());
  }

  /**
   * Returns the UTF-8 length of the character at {@code offset}. Each half of a surrogate pair
   * counts as two of the pair's four bytes.
   */
  private int bytesOf(int offset) {
    char letter = page.text().charAt(offset);
    return letter < 0x80 ? 1 : letter < 0x800 || Character.isSurrogate(letter) ? 2 : 3;
  }

  /**
   * Returns the width of {@code text} in cells, counting East Asian characters as two and accents
   * as none.
   */
  private static int width(String text) {
    return text.codePoints()
        .filter(letter -> Character.getType(letter) != Character.NON_SPACING_MARK)
        .map(letter -> letter >= 0x2E80 && letter <= 0xD7A3 ? 2 : 1)
        .sum();
  }

  public List<String> lines() {
    return lines;
  }

  /**
   * Returns the offset in the page's text of the character nearest to byte {@code column} of {@code
   * line}, or empty if the page has no text.
   */
  public Optional<Integer> offsetAt(int line, int column) {
    int best = -1;
    long least = Long.MAX_VALUE;
    for (int at = 0; at < lineOf.length; at++) {
      // The distance in lines counts first, and that in bytes decides within a line.
      long distance =
          (Math.abs((long) lineOf[at] - line) << 31) + Math.abs((long) byteOf[at] - column);
      if (lineOf[at] >= 0
          && distance < least
          && !Character.isLowSurrogate(page.text().charAt(at))) {
        best = at;
        least = distance;
      }
    }
    return best < 0 ? Optional.empty() : Optional.of(best);
  }

  /** Returns, for each line, the range of characters whose centres lie within {@code areas}. */
  public List<ViewBuffer.ByteRange> ranges(List<Area> areas) {
    Map<Integer, ViewBuffer.ByteRange> byLine = new TreeMap<>();
    for (int at = 0; at < lineOf.length; at++) {
      Area box = page.box(0, at);
      double x = (box.left() + box.right()) / 2;
      double y = (box.top() + box.bottom()) / 2;
      boolean isLetter = lineOf[at] >= 0 && page.text().charAt(at) != ' ';
      if (isLetter && areas.stream().anyMatch(area -> area.distanceTo(x, y) == 0)) {
        byLine.merge(
            lineOf[at],
            new ViewBuffer.ByteRange(lineOf[at], byteOf[at], byteOf[at] + bytesOf(at)),
            (one, other) ->
                new ViewBuffer.ByteRange(
                    one.line(),
                    Math.min(one.start(), other.start()),
                    Math.max(one.end(), other.end())));
      }
    }
    return List.copyOf(byLine.values());
  }
}
