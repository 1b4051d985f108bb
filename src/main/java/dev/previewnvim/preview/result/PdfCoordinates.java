package dev.previewnvim.preview.result;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** Converts a PDF's own coordinates to those of the turned and cropped page that is shown. */
public final class PdfCoordinates {
  private PdfCoordinates() {}

  /** Returns the transform from the PDF's own coordinates to those of an {@link Area}. */
  public static AffineTransform pdfToDisplay(PDPage page) {
    PDRectangle box = page.getCropBox();
    int turns = page.getRotation() / 90;
    double width = turns % 2 == 0 ? box.getWidth() : box.getHeight();
    double height = turns % 2 == 0 ? box.getHeight() : box.getWidth();
    AffineTransform transform = AffineTransform.getTranslateInstance(width / 2, height / 2);
    transform.quadrantRotate(turns);
    transform.scale(1, -1);
    transform.translate(
        -box.getLowerLeftX() - box.getWidth() / 2.0, -box.getLowerLeftY() - box.getHeight() / 2.0);
    return transform;
  }

  /** Returns the area of a page that holds {@code box} after {@code transform}. */
  public static Area areaOf(int page, Shape box, AffineTransform transform) {
    Rectangle2D bounds = transform.createTransformedShape(box).getBounds2D();
    return new Area(page, bounds.getMinX(), bounds.getMinY(), bounds.getMaxX(), bounds.getMaxY());
  }
}
