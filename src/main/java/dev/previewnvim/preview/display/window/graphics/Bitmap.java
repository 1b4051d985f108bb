package dev.previewnvim.preview.display.window.graphics;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;

/** An image of opaque RGB pixels, stored row by row. */
public final class Bitmap {
  final int width;
  final int height;
  final int[] pixels;
  private long digest;

  /**
   * Wraps the pixels of {@code image} without copying them. Its type must be {@code TYPE_INT_RGB}.
   */
  public Bitmap(BufferedImage image) {
    this(image.getWidth(), image.getHeight(), Rasters.pixelsOf(image));
  }

  Bitmap(int width, int height, int[] pixels) {
    this.width = width;
    this.height = height;
    this.pixels = pixels;
  }

  /** Returns a hash of the pixels, so that after a rebuild only changed bitmaps need to be sent. */
  long digest() {
    if (digest == 0) {
      long sum = width;
      for (int pixel : pixels) {
        sum = Long.rotateLeft(sum ^ (pixel & 0xFFFFFF), 27) * 0x9E3779B97F4A7C15L;
      }
      digest = sum;
    }
    return digest;
  }

  /**
   * Returns the index of the first pixel after {@code start} that has another colour, or {@code
   * limit} if there is none. Working in runs is fast, since most of a page is long runs of one
   * colour.
   */
  int endOfRun(int start, int limit) {
    int[] all = pixels;
    int pixel = all[start];
    int end = start + 1;
    while (end < limit && all[end] == pixel) {
      end++;
    }
    return end;
  }

  /**
   * Copies {@code other} onto this bitmap at the given position, clipping whatever does not fit.
   */
  void paste(Bitmap other, int x, int y) {
    Rectangle part =
        new Rectangle(x, y, other.width, other.height).intersection(new Rectangle(width, height));
    for (int row = part.y; part.width > 0 && row < part.y + part.height; row++) {
      int from = (row - y) * other.width + part.x - x;
      System.arraycopy(other.pixels, from, pixels, row * width + part.x, part.width);
    }
  }
}
