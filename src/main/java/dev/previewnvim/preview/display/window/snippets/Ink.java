package dev.previewnvim.preview.display.window.snippets;

import dev.previewnvim.preview.display.window.graphics.Rasters;
import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Works on the pixels of pictures of the type {@code TYPE_INT_ARGB}. */
final class Ink {
  /** The widest gap that a display formula keeps, in multiples of the font size. */
  static final double WIDEST_GAP = 2.5;

  /** A pixel that is more transparent than this counts as blank. */
  private static final int FAINT = 6;

  /**
   * Maps an opacity to a higher one, so that thin strokes look as strong as the terminal's text.
   */
  private static final int[] BOLDER =
      IntStream.range(0, 256).map(a -> (int) Math.round(255 * Math.pow(a / 255.0, 0.75))).toArray();

  private Ink() {}

  /** Returns a part of any image as a picture of its own. */
  static BufferedImage copy(BufferedImage image, Rectangle part) {
    BufferedImage copy = new BufferedImage(part.width, part.height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = copy.createGraphics();
    graphics.setComposite(AlphaComposite.Src);
    graphics.drawImage(image, -part.x, -part.y, null);
    graphics.dispose();
    return copy;
  }

  /** Returns the smallest rectangle around the pixels that are not blank, which may be empty. */
  static Rectangle boundsOf(BufferedImage image) {
    int[] pixels = Rasters.pixelsOf(image);
    int width = image.getWidth();
    Rectangle bounds = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      int left = 0;
      int right = width;
      while (left < right && pixels[y * width + left] >>> 24 < FAINT) {
        left++;
      }
      while (left < right && pixels[y * width + right - 1] >>> 24 < FAINT) {
        right--;
      }
      if (left < right) {
        bounds.add(new Rectangle(left, y, right - left, 1));
      }
    }
    return bounds;
  }

  /**
   * Turns what was drawn for white paper into ink on the editor's ground. White becomes
   * transparent, black becomes the colour of the text, and other colours keep their hue.
   */
  static void recolour(BufferedImage image, EditorFont font) {
    int[] pixels = Rasters.pixelsOf(image);
    if (Arrays.stream(pixels).allMatch(pixel -> pixel >>> 24 < FAINT || lowest(pixel) > 230)) {
      // The text is white, as on a dark slide, and would otherwise vanish.
      Arrays.setAll(pixels, index -> pixels[index] & 0xFF000000);
    }
    for (int index = 0; index < pixels.length; index++) {
      if (pixels[index] != 0) {
        pixels[index] = inked(pixels[index], font);
      }
    }
  }

  /**
   * Whether dark strokes lie on a bright colour, as text on a yellow box does. In the light colour
   * of a dark scheme's text they could not be read.
   */
  static boolean hasStrokesOnBrightColour(BufferedImage image) {
    int[] pixels = Rasters.pixelsOf(image);
    int found = 0;
    for (int at = 0; at + 8 < pixels.length && found < 12; at++) {
      // Two pixels are skipped, since the edge of a stroke has mixed colours.
      boolean isDark = pixels[at] >>> 24 > 200 && Rasters.luma(pixels[at]) < 60;
      if (isDark && pixels[at + 3] == pixels[at + 8] && isBrightColour(pixels[at + 3])) {
        found++;
      }
    }
    return found == 12;
  }

  private static boolean isBrightColour(int argb) {
    return (argb >>> 24) * (255 - lowest(argb)) > 255 * 110 && Rasters.luma(argb) > 120;
  }

  private static int lowest(int rgb) {
    return Math.min(Math.min((rgb >> 16) & 0xFF, (rgb >> 8) & 0xFF), rgb & 0xFF);
  }

  private static int inked(int argb, EditorFont font) {
    int white = lowest(argb);
    int strength = 255 - white;
    if (strength == 0) {
      return 0;
    }
    int highest = Math.max(Math.max((argb >> 16) & 0xFF, (argb >> 8) & 0xFF), argb & 0xFF);
    double black = (255.0 - highest) / strength;
    // On a dark ground a pure colour such as blue is hard to read, so it is mixed with the text's.
    double share = font.dark() ? 0.4 + 0.6 * black * black : black;
    int result = (BOLDER[argb >>> 24] * strength / 255) << 24;
    for (int shift = 0; shift < 24; shift += 8) {
      double hue =
          highest == white ? 0 : 255.0 * (((argb >> shift) & 0xFF) - white) / (highest - white);
      result |=
          (int) Math.round(share * ((font.colour() >> shift) & 0xFF) + (1 - share) * hue) << shift;
    }
    return result;
  }

  /**
   * Returns the picture with each run of blank columns cut down to {@code widest} pixels. That
   * brings an equation's number from the margin of the page to the equation.
   */
  static BufferedImage withNarrowGaps(BufferedImage image, int widest) {
    int[] pixels = Rasters.pixelsOf(image);
    int width = image.getWidth();
    boolean[] inked = new boolean[width];
    for (int row = 0; row < pixels.length; row += width) {
      for (int x = 0; x < width; x++) {
        inked[x] |= pixels[row + x] >>> 24 >= FAINT;
      }
    }
    int[] kept = new int[width];
    int count = 0;
    for (int x = 0, gap = 0; x < width; x++) {
      gap = inked[x] ? 0 : gap + 1;
      if (gap <= widest) {
        kept[count++] = x;
      }
    }
    BufferedImage narrow = new BufferedImage(count, image.getHeight(), BufferedImage.TYPE_INT_ARGB);
    int[] target = Rasters.pixelsOf(narrow);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < count; x++) {
        target[y * count + x] = pixels[y * width + kept[x]];
      }
    }
    return narrow;
  }
}
