package dev.previewnvim.preview.display.window.formula;

import dev.previewnvim.preview.display.window.formula.Atom.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts pieces into rows, with each script and limit at its base, and writes a row as text. */
final class PrintedRows {
  private static final String SIGNS = "+−-±∓=≠<>≤≥≈×·⋅/,;:→∈∪∩∧∨";

  /** The size in points up to which a glyph's scripts are no smaller than the glyph. */
  private static final double LEAST_SIZE = 6.1;

  private boolean isDoubtful;

  /** Notes that some of the layout was not understood. */
  void doubt() {
    isDoubtful = true;
  }

  boolean isDoubtful() {
    return isDoubtful;
  }

  /** Returns the rows from top to bottom, each without the pieces that became scripts. */
  List<List<PrintedPiece>> of(List<PrintedPiece> pieces) {
    List<PrintedPiece> rest = new ArrayList<>(pieces);
    rest.sort(PrintedPiece.BY_LEFT);
    rest.forEach(each -> each.scripts.clear());
    List<List<PrintedPiece>> rows = new ArrayList<>();
    while (!rest.isEmpty()) {
      double size = PrintedPiece.sizeOf(rest);
      List<PrintedPiece> smaller = new ArrayList<>();
      for (PrintedPiece each : rest) {
        if (each.isSmallerThan(size)) {
          smaller.add(each);
        } else if (!(size <= LEAST_SIZE && isOffRow(each, rows) && joinAsScript(each, rows))
            && !joinRow(each, rows, 0.25 * size)) {
          rows.add(new ArrayList<>(List.of(each)));
        }
      }
      rest = new ArrayList<>();
      for (PrintedPiece each : smaller) {
        if (!joinAsScript(each, rows) && !joinRow(each, rows, 0.03 * size)) {
          rest.add(each);
        }
      }
    }
    rows.forEach(row -> row.sort(PrintedPiece.BY_LEFT));
    rows.sort(Comparator.comparingDouble(row -> row.get(0).axis));
    return rows;
  }

  private static boolean isOffRow(PrintedPiece piece, List<List<PrintedPiece>> rows) {
    return rows.stream().allMatch(row -> Math.abs(row.get(0).axis - piece.axis) > 0.1 * piece.size);
  }

  private static boolean joinRow(PrintedPiece piece, List<List<PrintedPiece>> rows, double slack) {
    for (List<PrintedPiece> row : rows) {
      if (Math.abs(row.get(0).baseline() - piece.baseline()) < slack
          || Math.abs(row.get(0).axis - piece.axis) < slack) {
        return row.add(piece);
      }
    }
    return false;
  }

  private static boolean joinAsScript(PrintedPiece piece, List<List<PrintedPiece>> rows) {
    PrintedPiece base =
        rows.stream()
            .flatMap(List::stream)
            .filter(each -> piece.isSmallerThan(each.size) || each.size <= LEAST_SIZE)
            .filter(each -> canCarry(each, piece))
            .min(
                Comparator.<PrintedPiece>comparingDouble(each -> Math.max(0, offset(each, piece)))
                    .thenComparingDouble(each -> -each.right))
            .orElse(null);
    return base != null && !base.isOneOf(PrintedSymbols.OPENING) && base.scripts.add(piece);
  }

  /** Returns how far a script lies outside the height in which the base's scripts are usual. */
  private static double offset(PrintedPiece base, PrintedPiece script) {
    return Math.max(
        Math.min(base.top, base.axis - 0.5 * base.size) - script.axis,
        script.axis - Math.max(base.bottom, base.axis + 0.5 * base.size));
  }

  private static boolean canCarry(PrintedPiece base, PrintedPiece script) {
    double slack = base.isOneOf(PrintedSymbols.OPERATORS) ? 0.7 : 0.3;
    return script.left > base.right - slack * base.size
        && script.right > base.middle()
        && script.left < base.end() + 0.5 * (slack + 0.3) * base.size
        && offset(base, script) < 0.35 * base.size
        && (Math.abs(script.baseline() - base.baseline()) > 0.05 * base.size
            || !base.scripts.isEmpty());
  }

  /** Moves the limits above and below each operator into the operator's piece. */
  void readLimits(List<PrintedPiece> pieces) {
    for (PrintedPiece operator : pieces.stream().filter(PrintedRows::takesLimits).toList()) {
      List<PrintedPiece> limits = limit(operator, pieces, true);
      List<PrintedPiece> upper = limit(operator, pieces, false);
      operator.atom =
          LinearForms.scripts(operator.atom, scriptOf(limits), scriptOf(upper), String::length);
      limits.addAll(upper);
      pieces.removeAll(limits);
      limits.forEach(each -> operator.cover(each.box()));
    }
  }

  private static boolean takesLimits(PrintedPiece piece) {
    return piece.isOneOf(PrintedSymbols.OPERATORS) || PrintedSymbols.NAMES.contains(piece.text());
  }

  /** Returns the longest run of small pieces that is centred below or above the operator. */
  private static List<PrintedPiece> limit(
      PrintedPiece operator, List<PrintedPiece> pieces, boolean isBelow) {
    double from = isBelow ? operator.bottom : operator.top - 0.7 * operator.size;
    List<PrintedPiece> band =
        pieces.stream()
            .filter(each -> each.isSmallerThan(operator.size))
            .filter(each -> isBelow ? each.top > operator.bottom : each.bottom < operator.top)
            .filter(each -> each.bottom > from && each.top < from + 0.7 * operator.size)
            .sorted(Comparator.comparingDouble(each -> Math.abs(each.middle() - operator.middle())))
            .toList();
    int count = 0;
    double left = operator.middle();
    double right = left;
    for (int at = 0; at < band.size(); at++) {
      PrintedPiece each = band.get(at);
      if (Math.max(each.left - right, left - each.right) > 0.3 * operator.size) {
        break;
      }
      left = Math.min(left, each.left);
      right = Math.max(right, each.right);
      if (Math.abs((left + right) / 2 - operator.middle()) < 0.1 * operator.size) {
        count = at + 1;
      }
    }
    return new ArrayList<>(band.subList(0, count));
  }

  String scriptOf(List<PrintedPiece> pieces) {
    return atomOf(pieces).text();
  }

  /** Writes pieces that should form one row, such as a numerator, with no spaces around signs. */
  Atom atomOf(List<PrintedPiece> pieces) {
    List<List<PrintedPiece>> rows = of(pieces);
    if (rows.size() == 1) {
      return write(rows.get(0), true);
    }
    isDoubtful |= !rows.isEmpty();
    List<String> texts = rows.stream().map(row -> write(row, true).text()).toList();
    return Atom.of(Shape.SUM, String.join("; ", texts));
  }

  Atom write(List<PrintedPiece> row, boolean isTight) {
    StringBuilder text = new StringBuilder();
    Atom atom = Atom.EMPTY;
    boolean isSum = false;
    int depth = 0;
    for (int at = 0; at < row.size(); at++) {
      PrintedPiece piece = row.get(at);
      PrintedPiece last = at == 0 ? null : row.get(at - 1);
      PrintedPiece next = at + 1 == row.size() ? null : row.get(at + 1);
      boolean followsOperand = last != null && !last.isOneOf(SIGNS + PrintedSymbols.OPENING);
      boolean isOperand = !piece.isOneOf(SIGNS + PrintedSymbols.CLOSING + ".");
      if (last != null) {
        double gap = (piece.left - last.end()) / Math.max(piece.size, last.size);
        boolean areOperands = followsOperand && isOperand;
        if ((gap > 0.15 && (areOperands || !isTight))
            || (areOperands && atom.shape() == Shape.OPEN_ENDED)) {
          text.append(' ');
          isSum |= depth <= 0;
        }
        isDoubtful |= piece.left < last.end() - 0.25 * last.size;
      }
      atom = withScripts(piece);
      if (atom.shape() == Shape.FRACTION
          && (isFactorBeside(piece, last, PrintedSymbols.OPENING)
              || isFactorBeside(piece, next, PrintedSymbols.CLOSING + "."))) {
        atom = atom.parenthesized();
      }
      text.append(atom.text());
      depth += piece.isOneOf(PrintedSymbols.OPENING) ? 1 : 0;
      depth -= piece.isOneOf(PrintedSymbols.CLOSING) ? 1 : 0;
      isSum |= depth <= 0 && (piece.isOneOf(SIGNS) || atom.shape() == Shape.SUM);
      isSum |= piece.text().matches("[" + PrintedSymbols.OPERATORS + "].*");
    }
    boolean isUnit = text.toString().matches("[0-9.]+|\\([^()]*\\)");
    return row.size() == 1
        ? atom
        : Atom.of(isSum ? Shape.SUM : isUnit ? Shape.UNIT : Shape.PRODUCT, text.toString());
  }

  private static boolean isFactorBeside(
      PrintedPiece fraction, @Nullable PrintedPiece other, String harmless) {
    return other != null
        && !other.isOneOf(SIGNS.replace("/", "") + harmless)
        && other.gapTo(fraction) < 0.8 * other.size;
  }

  Atom withScripts(PrintedPiece base) {
    if (base.scripts.isEmpty()) {
      return base.atom;
    }
    List<PrintedPiece> lower = new ArrayList<>();
    List<PrintedPiece> upper = new ArrayList<>();
    base.scripts.forEach(each -> (each.axis > base.axis ? lower : upper).add(each));
    return LinearForms.scripts(base.atom, scriptOf(lower), scriptOf(upper), String::length);
  }
}
