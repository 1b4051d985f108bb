package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.files.PictureLimits;
import dev.previewnvim.preview.source.HeapGuard;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.color.PDICCBased;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** Decodes the images of a PDF within the limits on their size and on memory. */
final class PdfImages {
  /**
   * The number of pixels above which an image may be subsampled. Subsampling makes the letters of a
   * scan ragged, so it is done only where it saves much memory.
   */
  private static final long SUBSAMPLED_PIXELS = 12_000_000;

  /** The number of pixels above which an image is subsampled at any zoom, to fit in the heap. */
  private static final long MAX_DECODED_PIXELS = HeapGuard.HEAP / 24;

  /** The memory that a decoded pixel takes, as raw samples and then as a colour. */
  private static final int BYTES_PER_PIXEL = 8;

  private PdfImages() {}

  /**
   * Refuses an image that is too large, and repairs its colour profile. Call this before decoding.
   */
  static void prepare(PDImage image) throws IOException {
    Dimension size = sizeWithMasks(image);
    PictureLimits.require(size.width, size.height);
    long pixels = (long) size.width * size.height;
    // Check that the decoded image fits in the heap. A stencil (a one-bit mask) counts at full
    // size, since PDFBox never subsamples it and paints it into an image with an int per pixel.
    HeapGuard.require(
        image.isStencil()
            ? pixels * Integer.BYTES + pixels / 4
            : Math.min(pixels, MAX_DECODED_PIXELS) * BYTES_PER_PIXEL);
    dropUnfitProfile(image);
  }

  /** Returns the subsampling that is nearest to {@code wanted} and is fit for {@code image}. */
  static int subsampling(PDImage image, int wanted) throws IOException {
    Dimension size = sizeWithMasks(image);
    double least = Math.sqrt((double) size.width * size.height / MAX_DECODED_PIXELS);
    double most = Math.sqrt((double) image.getWidth() * image.getHeight() / SUBSAMPLED_PIXELS);
    return (int) Math.max(Math.min(wanted, Math.ceil(most)), Math.ceil(least));
  }

  /**
   * Decodes a prepared image at a resolution that does not depend on the zoom. PDFBox keeps the
   * result in {@code image}, so drawing it usually needs no second decoding.
   */
  static BufferedImage decode(PDImage image) throws IOException {
    return image.isStencil()
        ? image.getStencilImage(Color.BLACK)
        : image.getImage(null, subsampling(image, Integer.MAX_VALUE));
  }

  /** Returns the shape of an image whose unit square is mapped by {@code placement}. */
  static Shape placeOf(AffineTransform placement) {
    return placement.createTransformedShape(new Rectangle(1, 1));
  }

  /**
   * Returns the map from the pixels of an image, whose unit square is mapped by {@code placement}.
   */
  static AffineTransform fromPixels(BufferedImage image, AffineTransform placement) {
    AffineTransform transform = new AffineTransform(placement);
    transform.scale(1.0 / image.getWidth(), -1.0 / image.getHeight());
    transform.translate(0, -image.getHeight());
    return transform;
  }

  /**
   * Drops a grey image's profile if that is a profile for colours, as ImageMagick writes. PDFBox
   * would believe the profile, and read three grey pixels as one coloured pixel.
   */
  private static void dropUnfitProfile(PDImage image) throws IOException {
    if (image instanceof PDImageXObject
        && image.getCOSObject().getDictionaryObject(COSName.COLORSPACE) instanceof COSArray
        && image.getColorSpace() instanceof PDICCBased space
        && space.getPDStream().getCOSObject().getInt(COSName.N) == 1
        && space.getNumberOfComponents() != 1) {
      image.setColorSpace(PDDeviceGray.INSTANCE);
    }
  }

  /** Returns the size to which PDFBox scales an image and its masks in order to combine them. */
  private static Dimension sizeWithMasks(PDImage image) throws IOException {
    Dimension size = new Dimension(image.getWidth(), image.getHeight());
    if (image instanceof PDImageXObject object) {
      for (PDImage mask : Arrays.asList(object.getSoftMask(), object.getMask())) {
        if (mask != null) {
          size.setSize(
              Math.max(size.width, mask.getWidth()), Math.max(size.height, mask.getHeight()));
        }
      }
    }
    return size;
  }
}
