package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.result.Area;

/**
 * A place in a document that a link, an outline entry or a jump leads to. It is in points from the
 * top left corner of its page, and pages count from 1.
 */
public record Destination(int page, double left, double top) implements Link.Target {
  public static Destination topOf(int page) {
    return new Destination(page, 0, 0);
  }

  /** Whether this stands for its page as a whole, and not for a point on it. */
  public boolean isTop() {
    return left == 0 && top == 0;
  }

  public Area point() {
    return new Area(page, left, top, left, top);
  }

  Destination onPage(int other) {
    return new Destination(other, left, top);
  }
}
