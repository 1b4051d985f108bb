package dev.previewnvim.preview.display.window.graphics;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;

/** Reads the pixels of images that have one {@code int} for each. */
public final class Rasters {
  private Rasters() {}

  /** Returns an image's own pixels, row by row, without copying them. */
  public static int[] pixelsOf(BufferedImage image) {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  /** Returns how light an RGB colour looks, from 0 to 255. */
  public static int luma(int rgb) {
    return (77 * ((rgb >> 16) & 0xFF) + 150 * ((rgb >> 8) & 0xFF) + 29 * (rgb & 0xFF)) >> 8;
  }
}
