package dev.previewnvim.support;

import java.awt.Color;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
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
}
