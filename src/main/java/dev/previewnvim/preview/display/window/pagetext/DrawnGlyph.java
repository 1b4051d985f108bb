package dev.previewnvim.preview.display.window.pagetext;

import java.awt.geom.Rectangle2D;
import org.apache.pdfbox.pdmodel.font.PDFont;

/**
 * A glyph on a page. Its place is in points, in a frame that is turned so that the glyph is
 * upright: x grows along its line, and y downwards.
 *
 * @param turns how many quarter turns clockwise the glyph has on the page, from 0 to 3
 * @param isDiagonal whether its line runs at an angle even in that frame, as a watermark does
 * @param left the origin or, for an accent that has no advance, the left edge of its outline
 */
record DrawnGlyph(
    String text,
    PDFont font,
    int turns,
    boolean isDiagonal,
    double left,
    double right,
    double baseline,
    double size) {
  /** How far a line of text extends above its baseline, as a fraction of the font size. */
  private static final double ASCENT = 0.8;

  double width() {
    return right - left;
  }

  /** Returns the width that the two glyphs share, which is negative if there is a gap. */
  double overlap(DrawnGlyph other) {
    return Math.min(right, other.right) - Math.max(left, other.left);
  }

  /** Whether the baselines differ by less than {@code tolerance} times the larger font size. */
  boolean isLevelWith(DrawnGlyph other, double tolerance) {
    return turns == other.turns
        && Math.abs(baseline - other.baseline) < tolerance * Math.max(size, other.size);
  }

  boolean isUpright() {
    return turns == 0 && !isDiagonal;
  }

  boolean isSpace() {
    return text.equals(" ");
  }

  DrawnGlyph withText(String other) {
    return new DrawnGlyph(other, font, turns, isDiagonal, left, right, baseline, size);
  }

  DrawnGlyph withBaseline(double other) {
    return new DrawnGlyph(text, font, turns, isDiagonal, left, right, other, size);
  }

  /** Returns a glyph with the text {@code whole} that also covers the width of {@code other}. */
  DrawnGlyph joinedWith(DrawnGlyph other, String whole) {
    return new DrawnGlyph(
        whole,
        font,
        turns,
        isDiagonal,
        Math.min(left, other.left),
        Math.max(right, other.right),
        baseline,
        size);
  }

  /** Returns the box on the page, in points from its top left corner. */
  Rectangle2D box() {
    double top = baseline - ASCENT * size;
    return switch (turns) {
      case 0 -> new Rectangle2D.Double(left, top, width(), size);
      case 1 -> new Rectangle2D.Double(-top - size, left, size, width());
      case 2 -> new Rectangle2D.Double(-right, -top - size, width(), size);
      default -> new Rectangle2D.Double(top, -right, size, width());
    };
  }
}
