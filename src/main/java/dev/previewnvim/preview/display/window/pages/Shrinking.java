package dev.previewnvim.preview.display.window.pages;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;

/** Scales bitmaps down smoothly. */
public final class Shrinking {
  private Shrinking() {}

  /**
   * Draws {@code image} into a rectangle of {@code graphics}. Bilinear interpolation samples only
   * four pixels, so the image is first brought to a multiple of its final size, and then halved.
   *
   * @param scale the number of the device's pixels for each unit of {@code graphics}
   */
  public static void draw(Graphics2D graphics, BufferedImage image, Rectangle into, double scale) {
    int width = PageSize.pixels(into.width, scale);
    int height = PageSize.pixels(into.height, scale);
    BufferedImage smaller = image;
    for (int factor = Integer.highestOneBit((image.getWidth() - 1) / width);
        factor > 1;
        factor /= 2) {
      BufferedImage next =
          new BufferedImage(factor * width, factor * height, BufferedImage.TYPE_INT_ARGB_PRE);
      Graphics2D step = next.createGraphics();
      stretch(step, smaller, next.getRaster().getBounds());
      step.dispose();
      smaller = next;
    }
    stretch(graphics, smaller, into);
  }

  private static void stretch(Graphics2D graphics, BufferedImage image, Rectangle into) {
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(image, into.x, into.y, into.width, into.height, null);
  }
}
