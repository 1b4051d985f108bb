package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.graphics.Rasters;
import java.awt.AlphaComposite;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;

/**
 * A thumbnail of the large areas of colour on a PDF's page, which tells whether the page is dark.
 */
final class PageGround {
  private static final int SIDE = 32;

  private final BufferedImage thumbnail = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
  private final Graphics2D graphics = thumbnail.createGraphics();

  /** Starts with white paper. {@code page} is the page's box in the PDF's own coordinates. */
  PageGround(Rectangle2D page) {
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, SIDE, SIDE);
    graphics.scale(SIDE / page.getWidth(), SIDE / page.getHeight());
    graphics.translate(-page.getX(), -page.getY());
  }

  void fill(Shape shape, Paint paint, PDGraphicsState state) {
    // What a soft mask lets through is not known, and is usually a shadow.
    if (state.getSoftMask() == null) {
      prepare(state);
      graphics.setPaint(paint);
      graphics.fill(shape);
    }
  }

  void draw(BufferedImage image, AffineTransform fromPixels, PDGraphicsState state) {
    prepare(state);
    graphics.drawImage(image, fromPixels, null);
  }

  private void prepare(PDGraphicsState state) {
    graphics.setClip(state.getCurrentClippingPath());
    float opacity = (float) Math.max(0, Math.min(1, state.getNonStrokeAlphaConstant()));
    graphics.setComposite(AlphaComposite.SrcOver.derive(opacity));
  }

  /**
   * Whether the page is dark for the most part and at its edges, or else all around its edges, as a
   * dark slide with a large white figure is.
   *
   * @param isScan whether the page is a scan, whose dark edges are the scanner's
   */
  boolean isDark(boolean isScan) {
    int[] pixels = Rasters.pixelsOf(thumbnail);
    double all = 0;
    double edge = 0;
    for (int at = 0; at < pixels.length; at++) {
      if (Rasters.luma(pixels[at]) < 128) {
        all += 1.0 / pixels.length;
        boolean isAtEdge = at % SIDE % (SIDE - 1) == 0 || at / SIDE % (SIDE - 1) == 0;
        edge += isAtEdge ? 0.25 / (SIDE - 1) : 0;
      }
    }
    return (all > 0.5 && edge > 0.5) || (edge > 0.9 && !isScan);
  }
}
