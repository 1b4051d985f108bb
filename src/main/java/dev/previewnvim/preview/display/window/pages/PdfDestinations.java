package dev.previewnvim.preview.display.window.pages;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Doubles;
import dev.previewnvim.preview.result.Area;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.Optional;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDNamedDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDPageDestination;
import org.jspecify.annotations.Nullable;

/** Finds the places that a PDF's links and outline entries lead to. */
final class PdfDestinations {
  private final PDDocument document;
  private final PdfNames names;

  PdfDestinations(PDDocument document) {
    this.document = document;
    this.names = new PdfNames(document);
  }

  /** Returns the place that {@code destination} stands for, if the document has it. */
  Optional<Destination> find(@Nullable PDDestination destination) throws IOException {
    PDDestination explicit =
        destination instanceof PDNamedDestination named
            ? names.find(requireNonNullElse(named.getNamedDestination(), ""))
            : destination;
    if (!(explicit instanceof PDPageDestination place)) {
      return Optional.empty();
    }
    int page =
        1
            + (place.getPage() == null
                ? place.getPageNumber()
                : document.getPages().indexOf(place.getPage()));
    if (page < 1 || page > document.getNumberOfPages()) {
      return Optional.empty();
    }
    PDPage target = place.getPage() == null ? document.getPage(page - 1) : place.getPage();
    return Optional.of(placeOn(target, page, place.getCOSObject()));
  }

  /** Reads a destination's array, whose second entry says what the numbers after it mean. */
  private static Destination placeOn(PDPage page, int number, COSArray array) {
    int[] indexes =
        switch (requireNonNullElse(array.getName(1), "")) {
          case "XYZ" -> new int[] {2, 3};
          case "FitH", "FitBH" -> new int[] {0, 2};
          case "FitV", "FitBV" -> new int[] {2, 0};
          case "FitR" -> new int[] {2, 5};
          default -> new int[] {0, 0};
        };
    // A coordinate that is left out is that of the corner which is shown at the top left.
    PDRectangle box = page.getCropBox();
    int turn = page.getRotation();
    float x = turn < 180 ? box.getLowerLeftX() : box.getUpperRightX();
    float y = turn == 0 || turn == 270 ? box.getUpperRightY() : box.getLowerLeftY();
    var given = new Point2D.Double(numberAt(array, indexes[0], x), numberAt(array, indexes[1], y));
    Point2D point = transformOf(page).transform(given, null);
    PageSize size = PdfSource.sizeOf(page);
    return new Destination(
        number,
        Doubles.constrainToRange(point.getX(), 0, size.width()),
        Doubles.constrainToRange(point.getY(), 0, size.height()));
  }

  private static double numberAt(COSArray array, int index, float otherwise) {
    return index > 0 && index < array.size() && array.getObject(index) instanceof COSNumber number
        ? number.floatValue()
        : otherwise;
  }

  /** Returns the map from a PDF's own coordinates to points from the shown page's top left. */
  static AffineTransform transformOf(PDPage page) {
    PDRectangle box = page.getCropBox();
    Area whole = new Area(0, 0, 0, box.getWidth(), box.getHeight());
    AffineTransform upright = new Framing(whole, page.getRotation() / 90).transform();
    upright.scale(1, -1);
    upright.translate(-box.getLowerLeftX(), -box.getUpperRightY());
    return upright;
  }
}
