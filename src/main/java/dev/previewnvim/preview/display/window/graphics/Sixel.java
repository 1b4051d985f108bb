package dev.previewnvim.preview.display.window.graphics;

import java.util.Arrays;

/**
 * Encodes a bitmap in the sixel format, which consists of bands of six pixel rows. Each band is
 * drawn in one pass per colour.
 */
final class Sixel {
  private static final int COLOURS = 256;
  private static final int BAND = 6;

  private Sixel() {}

  /**
   * Returns the escape sequence that draws {@code bitmap}. It tells the terminal to leave unset
   * pixels unchanged, so that the last band overwrites nothing below the picture.
   */
  static String of(Bitmap bitmap) {
    Palette palette = new Palette(bitmap, COLOURS);
    StringBuilder out = new StringBuilder("\033P0;1q\"1;1;" + bitmap.width + ";" + bitmap.height);
    for (int index = 0; index < palette.colours.size(); index++) {
      out.append('#').append(index).append(";2");
      for (int shift = 16; shift >= 0; shift -= 8) {
        out.append(';').append(Math.round(((palette.colours.get(index) >> shift) & 0xFF) / 2.55));
      }
    }
    byte[][] passes = new byte[palette.colours.size()][bitmap.width];
    int[] ends = new int[passes.length];
    int ground = palette.commonest();
    for (int top = 0; top < bitmap.height; top += BAND) {
      out.append(top == 0 ? "" : "-");
      for (int y = top; y < Math.min(top + BAND, bitmap.height); y++) {
        int row = y * bitmap.width;
        byte bit = (byte) (1 << (y - top));
        for (int x = 0; x < bitmap.width; ) {
          int end = bitmap.endOfRun(row + x, row + bitmap.width) - row;
          int index = palette.indexOf(bitmap.pixels[row + x]);
          for (byte[] pass = passes[index]; x < end; x++) {
            pass[x] |= bit;
          }
          ends[index] = Math.max(ends[index], end);
        }
      }
      // The commonest colour fills the whole band in a few bytes, and the others are drawn over it.
      Arrays.fill(passes[ground], (byte) ((1 << Math.min(BAND, bitmap.height - top)) - 1));
      ends[ground] = bitmap.width;
      for (int step = 0; step < passes.length; step++) {
        int index = (ground + step) % passes.length;
        if (ends[index] > 0) {
          writePass(out.append('#').append(index), passes[index], ends[index]);
          Arrays.fill(passes[index], 0, ends[index], (byte) 0);
          ends[index] = 0;
        }
      }
    }
    return out.append("\033\\").toString();
  }

  private static void writePass(StringBuilder out, byte[] bits, int end) {
    for (int x = 0; x < end; ) {
      int start = x;
      while (x < end && bits[x] == bits[start]) {
        x++;
      }
      char sixel = (char) ('?' + bits[start]);
      if (x - start > 3) {
        out.append('!').append(x - start).append(sixel);
      } else {
        for (int i = start; i < x; i++) {
          out.append(sixel);
        }
      }
    }
    out.append('$');
  }
}
