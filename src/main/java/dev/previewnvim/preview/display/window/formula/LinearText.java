package dev.previewnvim.preview.display.window.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The text of a typeset part of a page, with its formulas in linear form.
 *
 * @param lines one line for each printed row, with the columns of matrices and tables apart
 * @param isDoubtful whether the part has a layout that the lines may not convey
 */
public record LinearText(List<String> lines, boolean isDoubtful) {
  private static final int MAX_GLYPHS = 5000;
  private static final int MAX_RULES = 500;

  /** The top, middle and bottom of each delimiter that is written over several lines. */
  private static final Map<String, String> FENCES =
      Map.of("(", "⎛⎜⎝", ")", "⎞⎟⎠", "[", "⎡⎢⎣", "]", "⎤⎥⎦", "{", "⎧⎨⎩", "}", "⎫⎬⎭");

  private record Cell(int line, double left, double right, String text, int margin) {}

  /** Tells whether a print has glyphs, is small enough, and is written from left to right. */
  public static boolean canRead(PagePrint print) {
    return !print.glyphs().isEmpty()
        && print.glyphs().size() <= MAX_GLYPHS
        && print.rules().size() <= MAX_RULES
        && print.glyphs().stream()
            .allMatch(each -> each.size() > 0 && !each.text().matches("[\\u0590-\\u08ff]+"));
  }

  public static LinearText of(PagePrint print) {
    PrintedRows reader = new PrintedRows();
    List<PrintedPiece> pieces = PrintedSymbols.of(print.glyphs());
    new PrintedRules(pieces, print.rules(), reader).read();
    reader.readLimits(pieces);
    markFences(pieces, reader);
    List<List<PrintedPiece>> rows = reader.of(pieces);
    List<String> lines = layOut(cellsOf(rows, reader), rows.size());
    return new LinearText(
        lines,
        reader.isDoubtful()
            || !print.isComplete()
            || areEntangled(rows)
            || pieces.stream().anyMatch(each -> each.isOneOf("√⏞⏟⎪"))
            || lines.stream().anyMatch(line -> line.contains(PagePrint.UNKNOWN)));
  }

  private static void markFences(List<PrintedPiece> pieces, PrintedRows reader) {
    List<PrintedPiece> tall =
        pieces.stream()
            .filter(each -> each.isOneOf(PrintedSymbols.DELIMITERS))
            .filter(each -> each.bottom - each.top > 1.15 * each.size)
            .sorted(PrintedPiece.BY_LEFT)
            .toList();
    for (PrintedPiece open : tall) {
      if (open.isFence || open.isOneOf(PrintedSymbols.CLOSING)) {
        continue;
      }
      var close =
          tall.stream()
              .filter(each -> each.left > open.left && Math.abs(each.top - open.top) < 0.1)
              .findFirst();
      double end = close.map(each -> each.left).orElse(Double.MAX_VALUE);
      List<PrintedPiece> inside =
          pieces.stream()
              .filter(each -> each.middle() > open.right && each.middle() < end)
              .filter(each -> each.axis > open.top && each.axis < open.bottom)
              .toList();
      if ((close.isPresent() || open.isOneOf("{")) && reader.of(inside).size() > 1) {
        open.isFence = true;
        close.ifPresent(each -> each.isFence = true);
      }
    }
  }

  /** Tells whether pieces of different rows are so close that they must belong together. */
  private static boolean areEntangled(List<List<PrintedPiece>> rows) {
    for (int at = 1; at < rows.size(); at++) {
      for (PrintedPiece upper : rows.get(at - 1)) {
        for (PrintedPiece lower : rows.get(at)) {
          double size = Math.max(upper.size, lower.size);
          boolean isMixed = upper.isSmallerThan(size) || lower.isSmallerThan(size);
          if (!upper.isFence
              && !lower.isFence
              && upper.gapTo(lower) < 0.3 * size
              && (lower.axis - upper.axis < 0.8 * size
                  || (isMixed && lower.top - upper.bottom < 0.35 * size))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static List<Cell> cellsOf(List<List<PrintedPiece>> rows, PrintedRows reader) {
    List<Cell> cells = new ArrayList<>();
    for (int line = 0; line < rows.size(); line++) {
      List<PrintedPiece> row = rows.get(line);
      int from = 0;
      for (int at = 0; at < row.size(); at++) {
        PrintedPiece piece = row.get(at);
        PrintedPiece next = at + 1 < row.size() ? row.get(at + 1) : null;
        if (piece.isFence) {
          addFence(piece, rows, reader, cells);
          from = at + 1;
        } else if (next == null
            || next.isFence
            || (next.left - piece.end() > 0.48 * piece.size && isColumnGap(piece, next, rows))) {
          String text = reader.write(row.subList(from, at + 1), false).text();
          cells.add(new Cell(line, row.get(from).left, piece.end(), text, 2));
          from = at + 1;
        }
      }
    }
    return cells;
  }

  /** A gap parts columns if it is very wide, or if it lies within a matrix. */
  private static boolean isColumnGap(
      PrintedPiece piece, PrintedPiece next, List<List<PrintedPiece>> rows) {
    return next.left - piece.end() > 0.9 * piece.size
        || rows.stream()
            .flatMap(List::stream)
            .anyMatch(each -> each.isFence && each.top < piece.axis && piece.axis < each.bottom);
  }

  private static void addFence(
      PrintedPiece fence, List<List<PrintedPiece>> rows, PrintedRows reader, List<Cell> cells) {
    List<Integer> lines = new ArrayList<>();
    for (int line = 0; line < rows.size(); line++) {
      double axis = rows.get(line).get(0).axis;
      if (fence.top < axis && axis < fence.bottom) {
        lines.add(line);
      }
    }
    String parts = FENCES.getOrDefault(fence.text(), fence.text().repeat(3));
    String scripts = reader.withScripts(fence).text().substring(1);
    for (int at = 0; at < lines.size(); at++) {
      String text =
          at == 0 ? parts.charAt(0) + scripts : "" + parts.charAt(at + 1 < lines.size() ? 1 : 2);
      cells.add(new Cell(lines.get(at), fence.left, fence.right, text, 1));
    }
  }

  /** Starts each cell after all cells that are printed to its left, so that columns line up. */
  private static List<String> layOut(List<Cell> cells, int count) {
    List<StringBuilder> lines = new ArrayList<>();
    for (int line = 0; line < count; line++) {
      lines.add(new StringBuilder());
    }
    cells.sort(Comparator.comparingDouble(Cell::left));
    int[] ends = new int[cells.size()];
    for (int at = 0; at < cells.size(); at++) {
      Cell cell = cells.get(at);
      int column = 0;
      for (int before = 0; before < at; before++) {
        Cell other = cells.get(before);
        if (other.line() == cell.line() || other.right() < cell.left() + 0.5) {
          column = Math.max(column, ends[before] + Math.min(other.margin(), cell.margin()));
        }
      }
      StringBuilder line = lines.get(cell.line());
      line.append(" ".repeat(column - widthOf(line.toString()))).append(cell.text());
      ends[at] = widthOf(line.toString());
    }
    return lines.stream().map(StringBuilder::toString).toList();
  }

  private static int widthOf(String text) {
    long wide = text.codePoints().filter(c -> c >= 0x2E80 && c <= 0xD7A3).count();
    return (int) (FormulaAccents.letterCount(text) + wide);
  }
}
