package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.result.Area;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/**
 * The part of a page that is shown, and how it is turned.
 *
 * @param turns the number of quarter turns, clockwise
 */
public record Framing(Area part, int turns) {
  public static Framing whole(int page, PageSize size) {
    return new Framing(new Area(page, 0, 0, size.width(), size.height()), 0);
  }

  /** Returns the width of the part after it has been turned. */
  public double width() {
    return turns % 2 == 0 ? part.width() : part.height();
  }

  /** Returns the height of the part after it has been turned. */
  public double height() {
    return turns % 2 == 0 ? part.height() : part.width();
  }

  /** Returns the map from the page's coordinates to those of the turned part. */
  public AffineTransform transform() {
    AffineTransform transform = AffineTransform.getTranslateInstance(width() / 2, height() / 2);
    transform.quadrantRotate(turns);
    transform.translate(-(part.left() + part.right()) / 2, -(part.top() + part.bottom()) / 2);
    return transform;
  }

  /** Returns where an area of the page is in the turned part. */
  public Rectangle2D shown(Area area) {
    AffineTransform transform = transform();
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(
        transform.transform(new Point2D.Double(area.left(), area.top()), null),
        transform.transform(new Point2D.Double(area.right(), area.bottom()), null));
    return box;
  }

  /** Returns the point of the page that is at a point of the turned part. */
  public Area pointAt(double x, double y) {
    Point2D point =
        AffineTransform.getQuadrantRotateInstance(-turns)
            .transform(new Point2D.Double(x - width() / 2, y - height() / 2), null);
    double left = point.getX() + (part.left() + part.right()) / 2;
    double top = point.getY() + (part.top() + part.bottom()) / 2;
    return new Area(part.page(), left, top, left, top);
  }
}
