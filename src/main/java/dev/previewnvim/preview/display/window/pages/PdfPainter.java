package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.files.PictureLimits;
import dev.previewnvim.preview.source.HeapGuard;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.color.PDICCBased;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;

/**
 * PDFBox's renderer, extended to enforce the time limit and the size limit for images, and to make
 * up for missing fonts and wrong colour profiles.
 */
final class PdfPainter extends PDFRenderer {
  /**
   * The number of pixels above which an image may be subsampled. Subsampling makes the letters of a
   * scan ragged, so it is done only where it saves much memory.
   */
  private static final long SUBSAMPLED_PIXELS = 12_000_000;

  /** The number of pixels above which an image is subsampled at any zoom, to fit in the heap. */
  private static final long MAX_DECODED_PIXELS = HeapGuard.HEAP / 24;

  /** The memory that a decoded pixel takes, as raw samples and then as a colour. */
  private static final int BYTES_PER_PIXEL = 8;

  private final TimeLimit limit;
  private final Consumer<String> onMissingFont;
  private final Map<PDType0Font, SystemGlyphFont> substitutes = new HashMap<>();
  private boolean drewBitmap;

  /**
   * Creates a renderer for one page.
   *
   * @param onMissingFont is given the name of a font for which a glyph is found nowhere
   */
  PdfPainter(PDDocument document, TimeLimit limit, Consumer<String> onMissingFont) {
    super(document);
    this.onMissingFont = onMissingFont;
    this.limit = limit;
    setSubsamplingAllowed(true);
  }

  /** Whether a picture with colours of its own, and not a mere mask, was drawn within the clip. */
  boolean hasDrawnBitmap() {
    return drewBitmap;
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    return new PageDrawer(parameters) {
      private @Nullable Rectangle2D tile;
      private int leastSubsampling;

      /**
       * Clips drawing to the tile. PDFBox allocates an image as large as the clip for each
       * transparency group, and the clip would otherwise be the whole page.
       */
      private void clipToTile() {
        if (tile == null) {
          tile = getGraphics().getClip().getBounds2D();
        }
        getGraphicsState().intersectClippingPath(new java.awt.geom.Area(tile));
      }

      @Override
      public void showAnnotation(PDAnnotation annotation) throws IOException {
        clipToTile();
        super.showAnnotation(annotation);
      }

      @Override
      protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        limit.checkWithHeap();
        if (tile == null) {
          clipToTile();
        }
        super.processOperator(operator, operands);
      }

      @Override
      protected void showGlyph(Matrix placement, PDFont font, int code, Vector displacement)
          throws IOException {
        limit.checkWithHeap();
        boolean visible =
            getGraphicsState().getTextState().getRenderingMode() != RenderingMode.NEITHER;
        super.showGlyph(placement, visible ? fontWithGlyph(font, code) : font, code, displacement);
      }

      @Override
      public void drawImage(PDImage image) throws IOException {
        Dimension size = sizeWithMasks(image);
        PictureLimits.require(size.width, size.height);
        long pixels = (long) size.width * size.height;
        leastSubsampling = (int) Math.ceil(Math.sqrt((double) pixels / MAX_DECODED_PIXELS));
        // Check that the decoded image fits in the heap. A stencil (a one-bit mask) counts at full
        // size, since PDFBox never subsamples it and paints it into an image with an int per pixel.
        HeapGuard.require(
            image.isStencil()
                ? pixels * Integer.BYTES + pixels / 4
                : Math.min(pixels, MAX_DECODED_PIXELS) * BYTES_PER_PIXEL);
        dropUnfitProfile(image);
        Shape place =
            getGraphicsState()
                .getCurrentTransformationMatrix()
                .createAffineTransform()
                .createTransformedShape(new Rectangle(1, 1));
        drewBitmap |= !image.isStencil() && (tile == null || place.intersects(tile));
        super.drawImage(image);
      }

      @Override
      protected int getSubsampling(PDImage image, AffineTransform placement) {
        double excess = (double) image.getWidth() * image.getHeight() / SUBSAMPLED_PIXELS;
        int wanted =
            Math.min(super.getSubsampling(image, placement), (int) Math.ceil(Math.sqrt(excess)));
        return Math.max(wanted, leastSubsampling);
      }
    };
  }

  private PDFont fontWithGlyph(PDFont font, int code) throws IOException {
    if (!(font instanceof PDType0Font composite) || !SystemGlyphFont.isNeeded(composite, code)) {
      return font;
    }
    SystemGlyphFont substitute = substitutes.get(composite);
    if (substitute == null) {
      substitute = new SystemGlyphFont(composite);
      substitutes.put(composite, substitute);
    }
    if (substitute.hasGlyph(code)) {
      return substitute;
    }
    onMissingFont.accept(String.valueOf(font.getName()));
    return font;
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
