package dev.previewnvim.preview.display.window.pages;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Doubles;
import dev.previewnvim.preview.result.PdfCoordinates;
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

  /**
   * Returns the point that a destination's array gives. The array's second entry, such as XYZ or
   * FitH, says which of the numbers after it are the left and the top.
   */
  private static Destination placeOn(PDPage page, int number, COSArray array) {
    // An index of 0 means that the array does not give that coordinate.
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
    Point2D point = PdfCoordinates.pdfToDisplay(page).transform(given, null);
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
}
