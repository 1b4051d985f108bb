package dev.previewnvim.preview.display.window.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.support.Pdfs;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;

/** Makes PDFs of US Letter pages from their operators. The font {@code /F} is Courier. */
final class WrittenPages {
  private static final String RESOURCES =
      "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>/ExtGState<</Clear<</ca 0>>/Faint<</ca 0.2>>>>>>";

  private WrittenPages() {}

  static TimeLimit limit() {
    return TimeLimit.uncancelled();
  }

  static Snapshot open(Path folder, List<String> pages, Pdfs.Change... changes) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDResources resources = new PDResources(dictionary(RESOURCES));
      for (String operators : pages) {
        PDPage page = new PDPage();
        page.setResources(resources);
        page.setContents(stream(document, operators));
        document.addPage(page);
      }
      for (Pdfs.Change change : changes) {
        change.on(document);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return open(folder, "a.pdf", bytes.toByteArray());
    }
  }

  static Snapshot open(Path folder, String name, byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve(name), bytes);
    return Snapshot.of(new Content.Written(List.of(file)), folder, "");
  }

  static COSDictionary dictionary(String source) throws IOException {
    return (COSDictionary) new PDFStreamParser(source.getBytes(ISO_8859_1)).parseNextToken();
  }

  static PDStream stream(PDDocument document, String operators) throws IOException {
    return new PDStream(document, new ByteArrayInputStream(operators.getBytes(ISO_8859_1)));
  }

  /** Returns the operators for a line of text, each of whose letters is 6 points wide. */
  static String text(int x, int y, String words) {
    return " BT /F 10 Tf %d %d Td (%s) Tj ET ".formatted(x, y, words);
  }

  static BufferedImage image(int type, int width, int height, IntBinaryOperator pixel) {
    BufferedImage image = new BufferedImage(width, height, type);
    for (int at = 0; at < width * height; at++) {
      image.setRGB(at % width, at / width, pixel.applyAsInt(at % width, at / width));
    }
    return image;
  }

  /** Lets every page draw {@code image} by {@code name}. */
  static Pdfs.Change withImage(String name, BufferedImage image) {
    return document ->
        document
            .getPage(0)
            .getResources()
            .put(COSName.getPDFName(name), LosslessFactory.createFromImage(document, image));
  }
}
