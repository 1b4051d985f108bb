package dev.previewnvim.preview.display.window.formula;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Reads horizontal rules as the bars of roots and fractions, overlines or the lines of a table. */
final class PrintedRules {
  private final List<PrintedPiece> pieces;
  private final List<Rectangle2D> rules;
  private final PrintedRows rows;

  PrintedRules(List<PrintedPiece> pieces, List<Rectangle2D> rules, PrintedRows rows) {
    this.pieces = pieces;
    this.rules = rules;
    this.rows = rows;
  }

  /** Replaces the pieces at each rule with one piece. Inner rules are shorter, and come first. */
  void read() {
    rules.stream()
        .filter(rule -> rule.getWidth() > rule.getHeight())
        .sorted(Comparator.comparingDouble(Rectangle2D::getWidth))
        .forEach(this::read);
  }

  private void read(Rectangle2D rule) {
    List<PrintedPiece> above = beside(rule, -1);
    List<PrintedPiece> below = beside(rule, 1);
    if (readRoot(rule, below)
        || meetsVerticalRule(rule)
        || hasTwin(rule, above, -1)
        || hasTwin(rule, below, 1)) {
      return;
    }
    if (isTerm(above, rule) && isTerm(below, rule) && (fills(above, rule) || fills(below, rule))) {
      readFraction(rule, above, below);
    } else if (fills(below, rule) && distance(below, rule) < 0.25) {
      replace(below, FormulaAccents.apply("\\overline", rows.atomOf(below)), rule);
    } else if (fills(above, rule) && distance(above, rule) < 0.25) {
      replace(above, FormulaAccents.apply("\\underline", rows.atomOf(above)), rule);
    } else {
      readLoneRule(rule);
    }
  }

  /** A rule within a line is an underscore or is not understood. Any other belongs to a table. */
  private void readLoneRule(Rectangle2D rule) {
    double y = rule.getCenterY();
    for (PrintedPiece each : pieces) {
      if (Math.max(each.left - rule.getMaxX(), rule.getMinX() - each.right) < 0.6 * each.size) {
        if (Math.abs(each.baseline() - y) < 0.06 * each.size && rule.getWidth() < each.size) {
          pieces.add(new PrintedPiece(Atom.of("_"), rule, each.axis, each.size));
          return;
        } else if (Math.abs(each.axis - y) < 0.3 * each.size) {
          rows.doubt();
        }
      }
    }
  }

  private boolean meetsVerticalRule(Rectangle2D rule) {
    return rules.stream()
        .filter(other -> other.getHeight() > other.getWidth())
        .anyMatch(
            other ->
                other.getMaxX() + 0.6 > rule.getMinX()
                    && other.getMinX() - 0.6 < rule.getMaxX()
                    && other.getMaxY() + 0.6 > rule.getMinY()
                    && other.getMinY() - 0.6 < rule.getMaxY());
  }

  /** Returns the row of pieces that is next below the rule, or above it if {@code side} is -1. */
  private List<PrintedPiece> beside(Rectangle2D rule, int side) {
    double y = rule.getCenterY();
    List<PrintedPiece> candidates =
        pieces.stream()
            .filter(each -> each.left > rule.getMinX() - 1 && each.right < rule.getMaxX() + 1)
            .filter(each -> side > 0 ? each.top > y : each.bottom < y)
            .sorted(Comparator.comparingDouble(each -> side > 0 ? each.top : -each.bottom))
            .toList();
    List<PrintedPiece> row = new ArrayList<>();
    double reach = 0;
    for (PrintedPiece each : candidates) {
      double top = Math.min(each.top, each.axis - 0.25 * each.size);
      double bottom = Math.max(each.bottom, each.baseline());
      if ((side > 0 ? top - y : y - bottom) > (row.isEmpty() ? 0.8 * each.size : reach)) {
        break;
      }
      if (!each.isSmallerThan(PrintedPiece.sizeOf(row))
          && row.stream().anyMatch(other -> areStacked(each, other))) {
        break;
      }
      row.add(each);
      reach = Math.max(reach, (side > 0 ? bottom - y : y - top) + 0.1 * each.size);
    }
    return row;
  }

  private static boolean areStacked(PrintedPiece one, PrintedPiece other) {
    return (Math.abs(one.size - other.size) < 0.01
            || (one.atom.shape() == Atom.Shape.FRACTION
                && one.left < other.middle()
                && other.middle() < one.right))
        && Math.abs(one.axis - other.axis) > 0.6 * one.size
        && one.gapTo(other) < 0.1 * one.size;
  }

  /** Two rules of the same extent with a single row between them belong to a table. */
  private boolean hasTwin(Rectangle2D rule, List<PrintedPiece> row, int side) {
    return !row.isEmpty()
        && rules.stream()
            .filter(other -> Math.abs(other.getMinX() - rule.getMinX()) < 0.01)
            .filter(other -> Math.abs(other.getMaxX() - rule.getMaxX()) < 0.01)
            .anyMatch(other -> Set.copyOf(beside(other, -side)).equals(Set.copyOf(row)));
  }

  private static double distance(List<PrintedPiece> row, Rectangle2D rule) {
    Rectangle2D box = PrintedPiece.boundsOf(row);
    return Math.max(box.getMinY() - rule.getMaxY(), rule.getMinY() - box.getMaxY())
        / PrintedPiece.sizeOf(row);
  }

  /** A table's rule is wider than its cells, or spans cells that have wide gaps between them. */
  private static boolean fills(List<PrintedPiece> row, Rectangle2D rule) {
    return !row.isEmpty()
        && rule.getWidth() - PrintedPiece.boundsOf(row).getWidth() < 0.6 * PrintedPiece.sizeOf(row)
        && !hasColumns(row);
  }

  private static boolean hasColumns(List<PrintedPiece> row) {
    List<PrintedPiece> sorted = row.stream().sorted(PrintedPiece.BY_LEFT).toList();
    double end = Double.MAX_VALUE;
    for (PrintedPiece each : sorted) {
      if (each.left - end > 1.05 * PrintedPiece.sizeOf(row)) {
        return true;
      }
      end = end == Double.MAX_VALUE ? each.right : Math.max(end, each.right);
    }
    return false;
  }

  /** Tells whether a row is centred on the rule, and is not part of a longer line of text. */
  private boolean isTerm(List<PrintedPiece> row, Rectangle2D rule) {
    double size = PrintedPiece.sizeOf(row);
    if (row.isEmpty()
        || hasColumns(row)
        || Math.abs(PrintedPiece.boundsOf(row).getCenterX() - rule.getCenterX()) > 0.25 * size) {
      return false;
    }
    return pieces.stream()
        .filter(other -> !row.contains(other) && !isAtOtherBar(other, rule))
        .noneMatch(other -> row.stream().anyMatch(each -> areNeighbours(each, other)));
  }

  private static boolean areNeighbours(PrintedPiece one, PrintedPiece other) {
    return Math.abs(one.axis - other.axis) < 0.01
        && Math.abs(one.size - other.size) < 0.01
        && one.gapTo(other) < 0.5 * one.size;
  }

  private boolean isAtOtherBar(PrintedPiece piece, Rectangle2D rule) {
    return rules.stream()
        .filter(bar -> !bar.equals(rule) && Math.abs(bar.getCenterY() - rule.getCenterY()) < 0.1)
        .anyMatch(bar -> bar.getMinX() < piece.middle() && piece.middle() < bar.getMaxX());
  }

  private void readFraction(Rectangle2D rule, List<PrintedPiece> above, List<PrintedPiece> below) {
    double y = rule.getCenterY();
    double inner = Math.max(PrintedPiece.sizeOf(above), PrintedPiece.sizeOf(below));
    // The terms of a fraction in text style are smaller than the fraction, and close together.
    boolean isCompact = largest(below).baseline() - largest(above).baseline() < 1.25 * inner;
    Atom atom = LinearForms.fraction(rows.atomOf(above), rows.atomOf(below));
    pieces.removeAll(above);
    pieces.removeAll(below);
    PrintedPiece fraction = new PrintedPiece(atom, rule, y, isCompact ? inner / 0.7 : inner);
    fraction.cover(PrintedPiece.boundsOf(above).createUnion(PrintedPiece.boundsOf(below)));
    pieces.stream()
        .filter(each -> Math.abs(each.axis - y) < 0.04 * inner && !each.isSmallerThan(inner))
        .filter(each -> each.gapTo(fraction) < 2 * inner)
        .min(Comparator.comparingDouble(fraction::gapTo))
        .ifPresent(neighbour -> fraction.size = neighbour.size);
    fraction.left -= 0.1 * inner;
    fraction.right += 0.1 * inner;
    pieces.add(fraction);
  }

  private boolean readRoot(Rectangle2D rule, List<PrintedPiece> below) {
    PrintedPiece sign =
        pieces.stream()
            .filter(each -> each.isOneOf("√"))
            .filter(each -> Math.abs(each.right - rule.getMinX()) < 0.15 * each.size)
            .filter(each -> Math.abs(each.top - rule.getCenterY()) < 0.15 * each.size)
            .findFirst()
            .orElse(null);
    if (sign == null || below.isEmpty()) {
      return false;
    }
    List<PrintedPiece> index = new ArrayList<>();
    double edge = sign.left + 0.05 * sign.size;
    for (PrintedPiece each : pieces.stream().sorted(PrintedPiece.BY_LEFT.reversed()).toList()) {
      if (each.size < 0.75 * sign.size
          && each.left < sign.right
          && each.right > edge
          && each.bottom > sign.top
          && each.bottom < sign.bottom) {
        index.add(each);
        edge = Math.min(edge, each.left - 0.05 * sign.size);
      }
    }
    Atom root = LinearForms.root(rows.scriptOf(index), rows.atomOf(below));
    index.add(sign);
    pieces.removeAll(index);
    replace(below, root, PrintedPiece.boundsOf(index).createUnion(rule));
    return true;
  }

  private static PrintedPiece largest(List<PrintedPiece> row) {
    return row.stream().max(Comparator.comparingDouble(each -> each.size)).orElseThrow();
  }

  private void replace(List<PrintedPiece> row, Atom atom, Rectangle2D more) {
    PrintedPiece main = largest(row);
    pieces.removeAll(row);
    pieces.add(
        new PrintedPiece(atom, PrintedPiece.boundsOf(row).createUnion(more), main.axis, main.size));
  }
}
