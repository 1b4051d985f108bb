package dev.previewnvim.preview.display.window.formula;

import java.awt.geom.Rectangle2D;
import java.util.List;

/**
 * What a part of a page shows, in points from the top left.
 *
 * @param glyphs the glyphs in the order in which they are drawn
 * @param rules the thin horizontal and vertical lines
 * @param isComplete false if the part also has a drawing or turned text
 */
public record PagePrint(List<Glyph> glyphs, List<Rectangle2D> rules, boolean isComplete) {
  /** The text of a glyph whose meaning is not known. */
  public static final String UNKNOWN = "�";

  /**
   * One glyph.
   *
   * @param box reaches from the origin to the advance, and from the outline's top to its bottom
   * @param middle the horizontal middle of the outline, which places an accent that has no advance
   */
  public record Glyph(String text, Rectangle2D box, double middle, double baseline, double size) {}
}
