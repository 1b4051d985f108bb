package dev.previewnvim.preview.display.window.formula;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A glyph, or several that are already read as one thing, such as a fraction. */
final class PrintedPiece {
  /** The height of the math axis above the baseline, as a fraction of the font size. */
  static final double AXIS = 0.25;

  static final Comparator<PrintedPiece> BY_LEFT = Comparator.comparingDouble(each -> each.left);

  Atom atom;
  double left;
  double right;
  double top;
  double bottom;
  double size;

  /** The height on which fraction bars, operators and tall delimiters are centred. */
  double axis;

  /** Whether this is a delimiter around several rows. */
  boolean isFence;

  final List<PrintedPiece> scripts = new ArrayList<>();

  PrintedPiece(Atom atom, Rectangle2D box, double axis, double size) {
    this.atom = atom;
    this.left = box.getMinX();
    this.right = box.getMaxX();
    this.top = box.getMinY();
    this.bottom = box.getMaxY();
    this.axis = axis;
    this.size = size;
  }

  static Rectangle2D boundsOf(List<PrintedPiece> pieces) {
    return pieces.stream()
        .map(PrintedPiece::box)
        .reduce(Rectangle2D::createUnion)
        .orElseGet(Rectangle2D.Double::new);
  }

  static double sizeOf(List<PrintedPiece> pieces) {
    return pieces.stream().mapToDouble(each -> each.size).max().orElse(0);
  }

  Rectangle2D box() {
    return new Rectangle2D.Double(left, top, right - left, bottom - top);
  }

  void cover(Rectangle2D box) {
    left = Math.min(left, box.getMinX());
    right = Math.max(right, box.getMaxX());
    top = Math.min(top, box.getMinY());
    bottom = Math.max(bottom, box.getMaxY());
  }

  String text() {
    return atom.text();
  }

  boolean isOneOf(String characters) {
    return text().length() == 1 && characters.contains(text());
  }

  double baseline() {
    return axis + AXIS * size;
  }

  double middle() {
    return (left + right) / 2;
  }

  /** Returns the right edge of this piece together with its scripts. */
  double end() {
    return scripts.stream().mapToDouble(each -> each.right).reduce(right, Math::max);
  }

  /** Returns the horizontal distance to {@code other}, which is negative if the two overlap. */
  double gapTo(PrintedPiece other) {
    return Math.max(other.left - right, left - other.right);
  }

  boolean isSmallerThan(double other) {
    return size < 0.87 * other;
  }
}
