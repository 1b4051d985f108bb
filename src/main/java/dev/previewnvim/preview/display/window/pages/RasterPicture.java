package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.files.PictureLimits;
import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.source.Refusal;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/**
 * A PNG, JPEG, GIF or WebP image, whose format is detected from its content. Only the first frame
 * of an animation is shown. A large image is kept at reduced resolution, and zooming in reads the
 * visible part from the file again.
 */
final class RasterPicture implements Picture {
  private static final double KEPT_PIXELS = 6_000_000;

  /** Matches the warnings by which ImageIO's readers say that they filled in a truncated image. */
  private static final Pattern CUT_SHORT = Pattern.compile("(?i)truncated|premature end");

  /** The formats whose readers subsample row by row. Others may first decode all pixels. */
  private static final Pattern READ_BY_ROW = Pattern.compile("(?i)png|jpe?g|gif");

  private final ImageInput input;
  private final Rectangle whole;
  private final AffineTransform upright;
  private final int keptStep;
  private final BufferedImage kept;

  private interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }

  RasterPicture(ImageInput input) throws IOException {
    this.input = input;
    whole = read(reader -> new Rectangle(reader.getWidth(0), reader.getHeight(0)));
    PictureLimits.require(whole.width, whole.height);
    upright = Orientation.of(input, whole.width, whole.height);
    keptStep = (int) Math.ceil(Math.sqrt((double) whole.width * whole.height / KEPT_PIXELS));
    kept = decode(whole, keptStep);
  }

  private <T> T read(Reading<T> reading) throws IOException {
    try (ImageInputStream in = input.open()) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new Refusal("it is no PNG, JPEG, GIF or WebP picture");
      }
      ImageReader reader = readers.next();
      List<String> warnings = new ArrayList<>();
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      reader.setInput(in, true, true);
      try {
        T value = reading.from(reader);
        if (warnings.stream().anyMatch(CUT_SHORT.asPredicate())) {
          throw new EOFException();
        }
        return value;
      } finally {
        reader.dispose();
      }
    }
  }

  /** Decodes a region of the image, keeping only one pixel in {@code step} in each direction. */
  private BufferedImage decode(Rectangle region, int step) throws IOException {
    return read(
        reader -> {
          long pixels = (long) region.width * region.height / step / step;
          if (!READ_BY_ROW.matcher(reader.getFormatName()).matches()) {
            pixels += (long) whole.width * whole.height;
          }
          HeapGuard.require(pixels * Integer.BYTES);
          ImageReadParam part = reader.getDefaultReadParam();
          part.setSourceRegion(region);
          part.setSourceSubsampling(step, step, 0, 0);
          return withPlainGreys(reader.read(0, part));
        });
  }

  /**
   * Makes a grey image with an alpha channel an sRGB image of the same samples. Java takes such
   * greys for linear, and would draw them much too light.
   */
  private static BufferedImage withPlainGreys(BufferedImage image) {
    ColorModel grey = image.getColorModel();
    if (!grey.hasAlpha() || grey.getColorSpace().getType() != ColorSpace.TYPE_GRAY) {
      return image;
    }
    ColorModel rgb =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_sRGB),
            true,
            false,
            Transparency.TRANSLUCENT,
            grey.getTransferType());
    WritableRaster samples =
        image
            .getRaster()
            .createWritableChild(
                0, 0, image.getWidth(), image.getHeight(), 0, 0, new int[] {0, 0, 0, 1});
    return new BufferedImage(rgb, samples, false, null);
  }

  @Override
  public PageSize size() {
    Rectangle turned = upright.createTransformedShape(whole).getBounds();
    return new PageSize(turned.width, turned.height, true);
  }

  @Override
  public void draw(Graphics2D graphics) throws IOException {
    double scale = Math.sqrt(Math.abs(graphics.getTransform().getDeterminant()));
    graphics.transform(upright);
    Rectangle region = whole;
    BufferedImage image = kept;
    if (keptStep > 1 && scale * keptStep > 1) {
      region = graphics.getClipBounds().intersection(whole);
      image = decode(region, Math.max(1, (int) (1 / scale)));
    }
    Shrinking.draw(graphics, image, region, scale);
  }
}
