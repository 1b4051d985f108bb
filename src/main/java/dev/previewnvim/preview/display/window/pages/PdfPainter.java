package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.source.TimeLimit;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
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
  private final TimeLimit limit;
  private final Consumer<String> onMissingFont;
  private final Map<PDType0Font, SystemGlyphFont> substitutes = new HashMap<>();
  private final @Nullable PhotoMask photographs;
  private boolean drewBitmap;

  /**
   * Creates a renderer for one page.
   *
   * @param photographs is told where photographs are drawn, unless it is null
   * @param onMissingFont is given the name of a font for which a glyph is found nowhere
   */
  PdfPainter(
      PDDocument document,
      @Nullable PhotoMask photographs,
      TimeLimit limit,
      Consumer<String> onMissingFont) {
    super(document);
    this.onMissingFont = onMissingFont;
    this.photographs = photographs;
    this.limit = limit;
    setSubsamplingAllowed(true);
  }

  /** Whether a picture with colours of its own, and not a mere mask, was drawn within the clip. */
  boolean hasDrawnBitmap() {
    return drewBitmap;
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    return new Drawer(parameters);
  }

  private final class Drawer extends PhotoTracingDrawer {
    private @Nullable Rectangle2D tile;

    Drawer(PageDrawerParameters parameters) throws IOException {
      super(parameters, photographs);
    }

    /**
     * Clips drawing to the tile. PDFBox allocates an image as large as the clip for each
     * transparency group, and the clip would otherwise be the whole page.
     */
    private void clipToTile() {
      if (tile == null) {
        tile = getGraphics().getClip().getBounds2D();
        startTracing();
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
      PdfImages.prepare(image);
      AffineTransform placement =
          getGraphicsState().getCurrentTransformationMatrix().createAffineTransform();
      drewBitmap |=
          !image.isStencil() && (tile == null || PdfImages.placeOf(placement).intersects(tile));
      super.drawImage(image);
    }

    @Override
    protected int getSubsampling(PDImage image, AffineTransform placement) {
      notePainting();
      try {
        return PdfImages.subsampling(image, super.getSubsampling(image, placement));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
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
}
