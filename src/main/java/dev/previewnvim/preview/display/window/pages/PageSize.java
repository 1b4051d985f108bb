package dev.previewnvim.preview.display.window.pages;

/**
 * A page's size in its own units, which are points for a PDF.
 *
 * @param inPixels whether the page is a raster image measured in pixels, which gains no detail from
 *     being enlarged
 */
public record PageSize(double width, double height, boolean inPixels) {
  /** US Letter, which is assumed for a page that states no size or cannot be read. */
  static final PageSize DEFAULT = new PageSize(612, 792, false);

  static PageSize of(double width, double height) {
    boolean valid = width > 0 && height > 0 && Double.isFinite(width * height);
    return valid ? new PageSize(width, height, false) : DEFAULT;
  }

  /** Converts a width or height in page units to pixels at {@code scale}. */
  public static int pixels(double length, double scale) {
    return (int) Math.max(1, Math.min(1 << 28, Math.round(length * scale)));
  }
}
