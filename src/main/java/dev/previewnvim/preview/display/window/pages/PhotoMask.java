package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.graphics.Rasters;
import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** Records which pixels of a tile show photographs, so that those can keep their colours. */
final class PhotoMask {
  /** Marks a pixel on a photograph's outline, which rounding may have left to the paper. */
  static final int OUTLINE = -1;

  private final int width;
  private final int height;
  private AffineTransform toTile = new AffineTransform();

  /**
   * Is opaque where a photograph is. Most tiles have none, so it is made when the first is added.
   */
  private @Nullable BufferedImage mask;

  PhotoMask(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** Sets the map from the coordinates of all later shapes to the tile's pixels. */
  void setTransform(AffineTransform toTile) {
    this.toTile = toTile;
  }

  AffineTransform transform() {
    return toTile;
  }

  boolean isEmpty() {
    return mask == null;
  }

  /**
   * Returns for each pixel how much of it a photograph covers, from 0 to 255, or {@link #OUTLINE}.
   * Returns null if the tile has no photograph.
   */
  int @Nullable [] opacities() {
    if (mask == null) {
      return null;
    }
    int[] pixels = Rasters.pixelsOf(mask);
    int[] opacities = new int[pixels.length];
    for (int y = 0, at = 0; y < height; y++) {
      for (int x = 0; x < width; x++, at++) {
        int opacity = pixels[at] >>> 24;
        boolean isOnOutline =
            opacity >= 128
                && ((x > 0 && pixels[at - 1] == 0)
                    || (x < width - 1 && pixels[at + 1] == 0)
                    || (y > 0 && pixels[at - width] == 0)
                    || (y < height - 1 && pixels[at + width] == 0));
        opacities[at] = isOnOutline ? OUTLINE : opacity;
      }
    }
    return opacities;
  }

  /** Adds a photograph that fills {@code place} as far as {@code paint} is opaque. */
  void add(Shape place, Paint paint, Shape clip) {
    Graphics2D graphics = graphics(clip);
    graphics.setPaint(paint);
    graphics.fill(place);
  }

  /** Adds the opaque parts of a photograph, whose unit square is mapped by {@code placement}. */
  void add(BufferedImage photograph, AffineTransform placement, Shape clip) {
    Graphics2D graphics = graphics(clip);
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(photograph, PdfImages.fromPixels(photograph, placement), null);
  }

  /** Notes that something else hides the photographs at {@code place}. */
  void cover(Shape place, Shape clip) {
    if (mask != null) {
      Graphics2D graphics = graphics(clip);
      graphics.setComposite(AlphaComposite.Clear);
      graphics.fill(place);
    }
  }

  private Graphics2D graphics(Shape clip) {
    if (mask == null) {
      mask = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB_PRE);
    }
    Graphics2D graphics = mask.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setClip(new Rectangle(width, height));
    graphics.transform(toTile);
    graphics.clip(clip);
    return graphics;
  }
}
