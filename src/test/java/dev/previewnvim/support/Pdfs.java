package dev.previewnvim.support;

import java.awt.Color;
import java.awt.Rectangle;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDPageLabelRange;
import org.apache.pdfbox.pdmodel.common.PDPageLabels;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationLink;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDPageXYZDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;

/** Small PDFs. Each page is tinted, says which it is, and has a bar in a place of its own. */
public final class Pdfs {
  /** A colour that no terminal's text has. */
  public static final Color PAPER = new Color(0xC0F0D8);

  /** Changes a document before it is saved. */
  public interface Change {
    void on(PDDocument document) throws IOException;
  }

  private Pdfs() {}

  /** Page 3 of "Tide" says "Tide 3", and then "Odd lantern" or "Even compass". */
  public static byte[] of(String title, int pages, Change... changes) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDDocumentOutline outline = new PDDocumentOutline();
      document.getDocumentCatalog().setDocumentOutline(outline);
      PDType0Font font =
          PDType0Font.load(
              document,
              PDDocument.class.getResourceAsStream(
                  "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"));
      for (int number = 1; number <= pages; number++) {
        PDPage page = new PDPage();
        document.addPage(page);
        try (PDPageContentStream out = new PDPageContentStream(document, page)) {
          out.setNonStrokingColor(PAPER);
          out.addRect(0, 0, 612, 792);
          out.fill();
          out.setNonStrokingColor(new Color(0x802040));
          out.addRect(72 + 90 * (number % 5), 72, 80, 400);
          out.fill();
          out.setNonStrokingColor(Color.BLACK);
          out.beginText();
          out.setFont(font, 40);
          out.newLineAtOffset(72, 700);
          out.showText(title + " " + number);
          out.newLineAtOffset(0, -48);
          out.showText(number % 2 == 1 ? "Odd lantern" : "Even compass");
          out.endText();
        }
        PDOutlineItem entry = new PDOutlineItem();
        entry.setTitle("Part " + number);
        entry.setDestination(page);
        outline.addLast(entry);
      }
      for (Change change : changes) {
        change.on(document);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }

  public static Change lockedWith(String password) {
    return document -> {
      var policy = new StandardProtectionPolicy("owner", password, new AccessPermission());
      policy.setEncryptionKeyLength(256);
      document.protect(policy);
    };
  }

  /** Draws a picture on a page, which says that it has this size and holds these bytes. */
  public static Change withPicture(int page, int width, int height, COSName filter, byte[] data) {
    return document -> {
      var picture =
          new PDImageXObject(
              document,
              new ByteArrayInputStream(data),
              filter,
              width,
              height,
              8,
              PDDeviceRGB.INSTANCE);
      try (var out =
          new PDPageContentStream(
              document, document.getPage(page - 1), PDPageContentStream.AppendMode.APPEND, false)) {
        out.drawImage(picture, 100, 100, 400, 400);
      }
    };
  }

  /**
   * Adds a link to a page. Its box is given in points from the top left corner, and {@code target}
   * sets its action or destination.
   */
  public static Change withLink(
      int page, Rectangle box, BiConsumer<PDDocument, PDAnnotationLink> target) {
    return document -> {
      PDAnnotationLink link = new PDAnnotationLink();
      link.setRectangle(new PDRectangle(box.x, 792 - box.y - box.height, box.width, box.height));
      target.accept(document, link);
      document.getPage(page - 1).getAnnotations().add(link);
    };
  }

  /** Makes a link lead to a point that is {@code top} points below the top of a page. */
  public static BiConsumer<PDDocument, PDAnnotationLink> toPlace(int page, int top) {
    return (document, link) -> {
      PDPageXYZDestination place = new PDPageXYZDestination();
      place.setPage(document.getPage(page - 1));
      place.setLeft(72);
      place.setTop(792 - top);
      link.setDestination(place);
    };
  }

  /** Numbers the first pages i, ii and so on, and the rest from 1. */
  public static Change withRomanPages(int pages) {
    return document -> {
      PDPageLabels labels = new PDPageLabels(document);
      for (int first : List.of(0, pages)) {
        PDPageLabelRange range = new PDPageLabelRange();
        range.setStyle(
            first == 0 ? PDPageLabelRange.STYLE_ROMAN_LOWER : PDPageLabelRange.STYLE_DECIMAL);
        labels.setLabelItem(first, range);
      }
      document.getDocumentCatalog().setPageLabels(labels);
    };
  }
}
