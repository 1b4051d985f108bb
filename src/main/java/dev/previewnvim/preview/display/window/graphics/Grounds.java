package dev.previewnvim.preview.display.window.graphics;

import com.google.common.primitives.Ints;
import java.awt.AlphaComposite;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;

/** Gives a picture with a transparent ground the white paper that it was drawn for. */
public final class Grounds {
  private Grounds() {}

  /** Whether a picture of these ARGB pixels would be hard to read on a dark ground. */
  public static boolean needsPaper(int[] pixels) {
    return hasDarkOutlines(pixels) || hasTints(pixels);
  }

  /** Puts white behind a part of {@code image}. */
  public static void whiten(BufferedImage image, Rectangle part) {
    Graphics2D graphics = image.createGraphics();
    graphics.setComposite(AlphaComposite.DstOver);
    graphics.setColor(Color.WHITE);
    graphics.fill(part);
    graphics.dispose();
  }

  /** Whether a good part of the pixels that border on a transparent ground are dark. */
  private static boolean hasDarkOutlines(int[] pixels) {
    int edges = 0;
    int dark = 0;
    for (int index = 2; index < pixels.length; index++) {
      int pixel = pixels[index];
      if (pixel >>> 24 > 100 && (pixels[index - 1] >>> 24 < 30 || pixels[index - 2] >>> 24 < 30)) {
        edges++;
        dark += Ints.max((pixel >> 16) & 0xFF, (pixel >> 8) & 0xFF, pixel & 0xFF) < 100 ? 1 : 0;
      }
    }
    return dark * 4 > edges;
  }

  /**
   * Whether much of a picture is half-transparent areas of colour, which a dark ground would dim.
   */
  private static boolean hasTints(int[] pixels) {
    int tinted = 0;
    for (int index = 1; index < pixels.length; index++) {
      int pixel = pixels[index];
      boolean isWhite = Ints.min((pixel >> 16) & 0xFF, (pixel >> 8) & 0xFF, pixel & 0xFF) > 200;
      tinted +=
          pixel == pixels[index - 1] && pixel >>> 24 > 60 && pixel >>> 24 < 200 && !isWhite ? 1 : 0;
    }
    return tinted * 5 > pixels.length;
  }
}
