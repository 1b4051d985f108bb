package dev.previewnvim.preview.display.window.pages;

/**
 * A page's size in its own units, which are points for a PDF.
 *
 * @param inPixels it is a picture of that many pixels, which gains nothing by being enlarged
 */
public record PageSize(double width, double height, boolean inPixels) {
  /** For a page that does not say, or cannot be read. */
  static final PageSize USUAL = new PageSize(612, 792, false);

  static PageSize of(double width, double height) {
    boolean sound = width > 0 && height > 0 && Double.isFinite(width * height);
    return sound ? new PageSize(width, height, false) : USUAL;
  }

  /** The pixels that a width or height takes at that scale. */
  public static int pixels(double length, double scale) {
    return (int) Math.max(1, Math.min(1 << 28, Math.round(length * scale)));
  }
}
