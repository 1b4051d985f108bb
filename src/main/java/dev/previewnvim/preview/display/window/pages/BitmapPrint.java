package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.graphics.Rasters;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;

/** Finds the print in a bitmap of a page, by counting the inked pixels in each cell of a grid. */
final class BitmapPrint {
  /** The side in points of a cell of a scan. */
  private static final double CELL = 3;

  /** The square points of ink that a cell and its neighbours must have to be more than a speck. */
  private static final double SPECK = 2.5;

  /** How much a pixel of a scan must differ from the paper to be ink. */
  private static final int CONTRAST = 40;

  private BitmapPrint() {}

  /**
   * Returns boxes around the print of a scan, whose pixels are mapped to points by {@code toPage}.
   */
  static List<Rectangle2D> ofScan(BufferedImage image, int paper, AffineTransform toPage) {
    double pixelsPerSquarePoint = 1 / Math.abs(toPage.getDeterminant());
    int cell = (int) Math.max(1, Math.min(256, Math.round(CELL * Math.sqrt(pixelsPerSquarePoint))));
    return boxes(count(image, paper, CONTRAST, cell), cell, SPECK * pixelsPerSquarePoint, toPage);
  }

  /** Returns boxes around all that is not white in a clean drawing. */
  static List<Rectangle2D> ofDrawing(BufferedImage image, AffineTransform toPage) {
    return boxes(count(image, 0xFFFFFF, 2, 2), 2, 1, toPage);
  }

  /** Returns the inked pixels of each cell, by row. A ring of empty cells is put around them. */
  private static int[][] count(BufferedImage image, int paper, int contrast, int cell) {
    int width = image.getWidth();
    int[][] counts = new int[(image.getHeight() - 1) / cell + 3][(width - 1) / cell + 3];
    var strip = new BufferedImage(width, cell, BufferedImage.TYPE_INT_RGB);
    int[] pixels = Rasters.pixelsOf(strip);
    Graphics2D graphics = strip.createGraphics();
    graphics.setBackground(new Color(paper));
    int last = paper;
    boolean isInk = false;
    for (int row = 1; row < counts.length - 1; row++) {
      graphics.clearRect(0, 0, width, cell);
      graphics.drawImage(image, 0, -(row - 1) * cell, null);
      for (int at = 0; at < pixels.length; at++) {
        if (pixels[at] != last) {
          last = pixels[at];
          isInk = Recolouring.distance(last, paper) > contrast;
        }
        if (isInk) {
          counts[row][1 + at % width / cell]++;
        }
      }
    }
    return counts;
  }

  /**
   * Returns a box for each run of cells that have at least {@code least} inked pixels around them.
   */
  private static List<Rectangle2D> boxes(
      int[][] counts, int cell, double least, AffineTransform toPage) {
    List<Rectangle2D> boxes = new ArrayList<>();
    for (int row = 1; row < counts.length - 1; row++) {
      int run = 0;
      for (int column = 1; column < counts[row].length; column++) {
        if (counts[row][column] > 0 && around(counts, row, column) >= least) {
          run++;
        } else if (run > 0) {
          var box = new Rectangle((column - 1 - run) * cell, (row - 1) * cell, run * cell, cell);
          boxes.add(toPage.createTransformedShape(box).getBounds2D());
          run = 0;
        }
      }
    }
    return boxes;
  }

  private static int around(int[][] counts, int row, int column) {
    int sum = 0;
    for (int near = row - 1; near <= row + 1; near++) {
      sum += counts[near][column - 1] + counts[near][column] + counts[near][column + 1];
    }
    return sum;
  }
}
