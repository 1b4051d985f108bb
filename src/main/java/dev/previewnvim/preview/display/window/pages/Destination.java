package dev.previewnvim.preview.display.window.pages;

/**
 * A place in a document that a link, an outline entry or a jump leads to. It is in points from the
 * top left corner of its page, and pages count from 1.
 */
public record Destination(int page, double left, double top) implements Link.Target {
  public static Destination topOf(int page) {
    return new Destination(page, 0, 0);
  }

  Destination onPage(int other) {
    return new Destination(other, left, top);
  }
}
