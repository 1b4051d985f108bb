package dev.previewnvim.preview.files;

import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;

/** The limits on a picture's size, whether it is a file of its own or part of a PDF or an SVG. */
public final class PictureLimits {
  private static final long MAX_PIXELS = 100_000_000;

  /**
   * The largest width or height in pixels. A side needs its own limit because decoders hold whole
   * rows in memory, even when they subsample.
   */
  private static final int MAX_SIDE = 1_000_000;

  private PictureLimits() {}

  public static void require(int width, int height) {
    String over = "a picture of %d × %d pixels is over the limit of %d million";
    if ((long) width * height > MAX_PIXELS) {
      throw new Refusal(over.formatted(width, height, MAX_PIXELS / 1_000_000));
    }
    if (Math.max(width, height) > MAX_SIDE) {
      throw new Refusal(over.formatted(width, height, MAX_SIDE / 1_000_000) + " on a side");
    }
  }

  /** Refuses a picture whose file is too large to be read into memory. */
  public static void requireSmallFile(long bytes) {
    if (bytes > Disk.MAX_BYTES) {
      throw new Refusal("it is over " + (Disk.MAX_BYTES >> 20) + " MB");
    }
  }
}
