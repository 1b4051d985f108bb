package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.graphics.Rasters;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives what was drawn on white paper the colours of a dark page. Each pixel's lightness is
 * reversed, and its hue is kept.
 */
final class Recolouring {
  /**
   * The power that a pixel's share of ink is raised to. Edges are smoothed without regard to the
   * screen's gamma, so light text on a dark ground would otherwise look thinner than black on
   * white.
   */
  private static final double WEIGHT = 0.8;

  static final int WHITE = 0xFFFFFF;

  private static final int EDGE = 0xC8;

  private final int background;

  /** The new colour of each grey. */
  private final int[] greys = new int[256];

  /**
   * A table for each of red, green and blue that brightens the picture until its paper is white.
   */
  private final int[] bleached = new int[3 * 256];

  /**
   * Takes {@code paper} for white. That is the colour of a scan's paper, which may have yellowed.
   */
  Recolouring(PageColours colours, int paper) {
    for (int at = 0; at < bleached.length; at++) {
      bleached[at] = clamped(at % 256 * 255 / Math.max(1, (paper >> (16 - at / 256 * 8)) & 0xFF));
    }
    background = colours.background();
    for (int grey = 0; grey < greys.length; grey++) {
      double ink = Math.pow(1 - grey / 255.0, WEIGHT);
      for (int shift = 0; shift < 24; shift += 8) {
        int from = (background >> shift) & 0xFF;
        int to = (colours.foreground() >> shift) & 0xFF;
        greys[grey] |= (int) Math.round(from + ink * (to - from)) << shift;
      }
    }
  }

  /** Returns the colour of a page's border, for a page that has {@code colours} or its own. */
  static int edgeFor(@Nullable PageColours colours) {
    return colours == null ? EDGE * 0x010101 : new Recolouring(colours, WHITE).greys[EDGE];
  }

  /** Returns the largest difference between two colours in red, green or blue. */
  static int distance(int rgb, int other) {
    int red = Math.abs(((rgb >> 16) & 0xFF) - ((other >> 16) & 0xFF));
    int green = Math.abs(((rgb >> 8) & 0xFF) - ((other >> 8) & 0xFF));
    return Math.max(Math.max(red, green), Math.abs((rgb & 0xFF) - (other & 0xFF)));
  }

  /**
   * Recolours {@code pixels} in place.
   *
   * @param photographs the result of {@link PhotoMask#opacities}
   */
  void apply(int[] pixels, int @Nullable [] photographs) {
    for (int at = 0; at < pixels.length; ) {
      int pixel = pixels[at];
      int opacity = photographs == null ? 0 : photographs[at];
      int end = at + 1;
      while (end < pixels.length
          && pixels[end] == pixel
          && (photographs == null || photographs[end] == photographs[at])) {
        end++;
      }
      Arrays.fill(pixels, at, end, opacity == 0 ? recoloured(pixel) : inPhotograph(pixel, opacity));
      at = end;
    }
  }

  private int inPhotograph(int pixel, int opacity) {
    if (opacity == PhotoMask.OUTLINE) {
      int other = recoloured(pixel);
      return Rasters.luma(other) < Rasters.luma(pixel) ? other : pixel;
    }
    // A faint photograph leaves the paper light, so a dark pixel there belongs to print on top.
    boolean isPrint = opacity < 128 && Rasters.luma(pixel) < 255 - opacity - 16;
    return isPrint ? recoloured(pixel) : onDarkPaper(pixel, opacity);
  }

  /** Replaces the white paper that shines through a photograph's soft edge by the background. */
  private int onDarkPaper(int pixel, int opacity) {
    if (opacity == 255) {
      return pixel;
    }
    int result = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int lost = (255 - opacity) * (255 - ((background >> shift) & 0xFF)) / 255;
      result |= Math.max(0, ((pixel >> shift) & 0xFF) - lost) << shift;
    }
    return result;
  }

  private int recoloured(int rgb) {
    int red = bleached[(rgb >> 16) & 0xFF];
    int green = bleached[256 + ((rgb >> 8) & 0xFF)];
    int blue = bleached[512 + (rgb & 0xFF)];
    if (red == green && green == blue) {
      return greys[red];
    }
    // The hue is the colour's difference from the grey that gives as much light.
    int alike = (int) Math.sqrt((54 * red * red + 183 * green * green + 19 * blue * blue) >> 8);
    int grey = greys[Rasters.luma(red << 16 | green << 8 | blue)];
    red += (grey >> 16) - alike;
    green += ((grey >> 8) & 0xFF) - alike;
    blue += (grey & 0xFF) - alike;
    // A pure blue or red cannot be as light as it should be, so some white is mixed in.
    int white = Math.max(0, Math.max(Math.max(red, green), blue) - 255) / 6;
    return clamped(red + white) << 16 | clamped(green + white) << 8 | clamped(blue + white);
  }

  private static int clamped(int value) {
    return Math.max(0, Math.min(255, value));
  }
}
