package dev.previewnvim.preview.display.window.pages;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.jspecify.annotations.Nullable;

/** PDFBox's renderer, extended to enforce the time limit and the size limit for images. */
final class PdfPainter extends PDFRenderer {
  /**
   * The number of pixels above which an image may be subsampled. Subsampling makes the letters of a
   * scan ragged, so it is done only where it saves much memory.
   */
  private static final long SUBSAMPLED_PIXELS = 12_000_000;

  private final TimeLimit limit;

  PdfPainter(PDDocument document, TimeLimit limit) {
    super(document);
    this.limit = limit;
    setSubsamplingAllowed(true);
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    return new PageDrawer(parameters) {
      private @Nullable Rectangle2D tile;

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
        limit.check();
        if (tile == null) {
          clipToTile();
        }
        super.processOperator(operator, operands);
      }

      @Override
      public void drawImage(PDImage image) throws IOException {
        requireWithinSizeLimit(image);
        if (image instanceof PDImageXObject object) {
          requireWithinSizeLimit(object.getSoftMask());
          requireWithinSizeLimit(object.getMask());
        }
        super.drawImage(image);
      }

      @Override
      protected int getSubsampling(PDImage image, AffineTransform placement) {
        double excess = (double) image.getWidth() * image.getHeight() / SUBSAMPLED_PIXELS;
        return Math.min(super.getSubsampling(image, placement), (int) Math.ceil(Math.sqrt(excess)));
      }
    };
  }

  private static void requireWithinSizeLimit(@Nullable PDImage image) {
    if (image != null) {
      RasterPicture.requireWithinSizeLimit(image.getWidth(), image.getHeight());
    }
  }
}
