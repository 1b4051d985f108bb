package dev.previewnvim.preview.result;

/** A rectangle on a page, in PDF points from the top left corner. Pages count from 1. */
public record Area(int page, double left, double top, double right, double bottom) {
  public double width() {
    return right - left;
  }

  public double height() {
    return bottom - top;
  }

  /** Returns the point in the middle, as an area of size zero. */
  public Area centre() {
    double x = (left + right) / 2;
    double y = (top + bottom) / 2;
    return new Area(page, x, y, x, y);
  }

  /**
   * Returns the distance to a point, or 0 for a point inside. Vertical distance weighs more,
   * because a click beside a row of text is meant for that row.
   */
  public double distanceTo(double x, double y) {
    double across = Math.max(0, Math.max(left - x, x - right));
    double down = Math.max(0, Math.max(top - y, y - bottom));
    return across + 8 * down;
  }

  /**
   * Whether this area and {@code other} are on the same row of text, and at most {@code gap} points
   * apart.
   */
  public boolean adjoins(Area other, double gap) {
    double shared = Math.min(bottom, other.bottom) - Math.max(top, other.top);
    return page == other.page
        && shared > Math.min(height(), other.height()) / 4
        && other.left <= right + gap
        && left <= other.right + gap;
  }

  public Area union(Area other) {
    return new Area(
        page,
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }
}
