package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.graphics.Rasters;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/**
 * Tells a photograph from a bitmap of print on paper, such as a scanned page, a plot or a diagram,
 * by a fixed grid of samples.
 *
 * @param paper the colour of the paper, which means nothing for a photograph
 * @param isPhotograph whether the picture would be spoilt by recolouring, or is dark already
 */
record Tones(int paper, boolean isPhotograph) {
  private static final int GRID = 64;

  /** The luma below which a picture's commonest tone is not paper. */
  private static final int DARKEST_PAPER = 160;

  /** How far paper may be from grey. A stronger colour may carry meaning, as in a heat map. */
  private static final int MAX_TINT = 70;

  /** How much the colour of scanned paper varies. */
  private static final int GRAIN = 24;

  /** The least share of a picture that must be paper for it to count as print. */
  private static final double MIN_PAPER = 0.35;

  /** The share of shaded areas from which a picture on paper is a photograph of some object. */
  private static final double MAX_SHADED = 0.12;

  static Tones of(BufferedImage image) {
    int[] samples = new int[GRID * GRID];
    Arrays.setAll(samples, at -> onWhite(image, xOf(image, at), yOf(image, at)));
    int paper = commonestLight(samples);
    int reach = Math.max(1, Math.max(image.getWidth(), image.getHeight()) / 200);
    int blank = 0;
    int dark = 0;
    int shaded = 0;
    for (int at = 0; at < samples.length; at++) {
      if (Recolouring.distance(samples[at], paper) <= GRAIN) {
        blank++;
      } else {
        dark += Rasters.luma(samples[at]) < 128 ? 1 : 0;
        shaded += isShaded(image, xOf(image, at), yOf(image, at), reach, paper) ? 1 : 0;
      }
    }
    boolean isPrint =
        Rasters.luma(paper) >= DARKEST_PAPER
            && Recolouring.distance(paper, Rasters.luma(paper) * 0x010101) <= MAX_TINT
            && blank >= MIN_PAPER * samples.length
            && dark < samples.length / 2
            && shaded < MAX_SHADED * samples.length;
    return new Tones(paper, !isPrint);
  }

  /** The rows of the grid are staggered, so that they cannot all fall on a table's rules. */
  private static int xOf(BufferedImage image, int sample) {
    int row = sample / GRID;
    return (int) ((sample % GRID + row * 0.618 % 1) * image.getWidth() / GRID);
  }

  private static int yOf(BufferedImage image, int sample) {
    int row = sample / GRID;
    return (int) ((row + sample % GRID * 0.618 % 1) * image.getHeight() / GRID);
  }

  /**
   * Whether the colour varies around a pixel, with no paper nearby. That is true neither of a
   * stroke, nor of a bar or box in one flat colour.
   */
  private static boolean isShaded(BufferedImage image, int x, int y, int reach, int paper) {
    int middle = onWhite(image, x, y);
    int differing = 0;
    for (int corner = 0; corner < 4; corner++) {
      int near = onWhite(image, x + (corner % 2 * 2 - 1) * reach, y + (corner / 2 * 2 - 1) * reach);
      if (Recolouring.distance(near, paper) <= GRAIN) {
        return false;
      }
      differing += Recolouring.distance(near, middle) > 1 ? 1 : 0;
    }
    return differing >= 3;
  }

  /** Returns a colour from the middle of the most crowded range of light tones, or else black. */
  private static int commonestLight(int[] samples) {
    int[] counts = new int[17];
    int[] colours = new int[17];
    for (int sample : samples) {
      int range = Rasters.luma(sample) / 16;
      counts[range]++;
      // Stepping towards each sample leaves a range's colour near the median of its samples.
      colours[range] = counts[range] == 1 ? sample : stepTowards(colours[range], sample);
    }
    int best = DARKEST_PAPER / 16;
    for (int range = best; range < 16; range++) {
      best = counts[range] >= counts[best] ? range : best;
    }
    return colours[best];
  }

  private static int stepTowards(int rgb, int target) {
    int result = rgb;
    for (int shift = 0; shift < 24; shift += 8) {
      result += Integer.signum(((target >> shift) & 0xFF) - ((rgb >> shift) & 0xFF)) << shift;
    }
    return result;
  }

  /** Returns the colour of the pixel nearest to a point, as it looks on white paper. */
  private static int onWhite(BufferedImage image, int x, int y) {
    int argb =
        image.getRGB(
            Math.max(0, Math.min(image.getWidth() - 1, x)),
            Math.max(0, Math.min(image.getHeight() - 1, y)));
    int result = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      result |= (255 - (255 - ((argb >> shift) & 0xFF)) * (argb >>> 24) / 255) << shift;
    }
    return result;
  }
}
