package dev.previewnvim.preview.display.window.pages;

import static dev.previewnvim.preview.display.window.pages.WrittenPages.limit;
import static dev.previewnvim.preview.display.window.pages.WrittenPages.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.support.Pdfs;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrintedAreaTest {
  private static final String BOX = " 0 g 100 600 50 92 re f ";

  @TempDir Path folder;

  private static void assertPrinted(Snapshot snapshot, int page, double slack, double... edges) {
    Area area = snapshot.printedArea(page, limit()).orElseThrow();
    assertThat(new double[] {area.left(), area.top(), area.right(), area.bottom()})
        .as("page %d", page)
        .containsExactly(edges, within(slack));
  }

  @Test
  void whatCannotBeSeenIsNoPrint() throws IOException {
    List<String> pages =
        List.of(
            "1 g 10 10 500 300 re f" + BOX,
            "0 g 5 5 9 9 re f 1 1 0.8 rg 0 0 612 792 re f" + BOX,
            BOX + "3 Tr" + text(10, 10, "unseen"),
            BOX + "/Clear gs 10 10 50 50 re f",
            "100 600 50 92 re W n 0 g 20 20 500 700 re f" + text(10, 10, "cut"),
            BOX + text(10, 10, "    ") + text(700, 10, "beside the page"),
            "0 g 0 0 612 792 re f 1 g 100 600 50 92 re f",
            "1 g 10 10 50 50 re f");
    try (Snapshot pdf = WrittenPages.open(folder, pages)) {
      IntStream.range(1, 8).forEach(page -> assertPrinted(pdf, page, 0.01, 100, 100, 150, 192));
      assertThat(pdf.printedArea(8, limit())).isEmpty();
    }
  }

  @Test
  void textStrokesPicturesAndAnnotationsArePrintAlsoOnATurnedPage() throws IOException {
    List<String> pages =
        List.of(
            BOX + text(300, 92, "HH"),
            BOX + "2 w 50 92 m 400 92 l S",
            BOX + "100 0 0 100 300 92 cm /I Do",
            BOX,
            BOX,
            BOX + "BT /F 10 Tf [(a)");
    Pdfs.Change changes =
        document -> {
          var annotations = new ArrayList<PDAnnotation>();
          for (String entries :
              List.of(
                  "/Subtype/Square/C[1 0 0]/Rect[300 92 400 200]",
                  "/Subtype/Square/C[1 0 0]/F 2/Rect[5 5 20 20]",
                  "/Subtype/Link/Border[0 0 0]/Rect[5 5 20 20]")) {
            annotations.add(
                PDAnnotation.createAnnotation(WrittenPages.dictionary("<<" + entries + ">>")));
          }
          document.getPage(3).setAnnotations(annotations);
          document.getPage(4).setCropBox(new PDRectangle(50, 100, 500, 680));
          document.getPage(4).setRotation(90);
          document.getPage(5).getCOSObject().setName(COSName.TYPE, "Unreadable");
        };
    var image = WrittenPages.image(BufferedImage.TYPE_INT_RGB, 2, 2, (x, y) -> 0);
    try (Snapshot pdf =
        WrittenPages.open(folder, pages, WrittenPages.withImage("I", image), changes)) {
      assertPrinted(pdf, 1, 1, 100, 100, 312, 700);
      assertPrinted(pdf, 2, 1, 49, 100, 401, 701);
      assertPrinted(pdf, 3, 0.01, 100, 100, 400, 700);
      assertPrinted(pdf, 4, 1.5, 100, 100, 400, 700);
      assertPrinted(pdf, 5, 0.01, 500, 50, 592, 100);
      assertPrinted(pdf, 6, 0, 0, 0, 612, 792);
    }
  }

  @Test
  void aScansPaperAndSpecksAreNoPrint() throws IOException {
    var scan =
        WrittenPages.image(
            BufferedImage.TYPE_INT_RGB,
            612,
            792,
            (x, y) -> {
              boolean isLine = x >= 90 && x < 510 && y >= 120 && y < 603 && y % 12 < 3;
              return isLine || (x % 590 == 10 && y % 50 == 0)
                  ? 0x202020
                  : 0xE8E0C8 + (x * y % 7) * 0x010101;
            });
    try (Snapshot pdf =
        WrittenPages.open(
            folder, List.of("612 0 0 792 0 0 cm /I Do"), WrittenPages.withImage("I", scan))) {
      assertPrinted(pdf, 1, 1, 90, 120, 510, 603);
    }
  }

  @Test
  void anSvgIsPrintedWhereItDraws() throws IOException {
    String svg = HugeFiles.svg("<rect x='100' y='200' width='50' height='60'/>");
    try (Snapshot picture = WrittenPages.open(folder, "a.svg", svg.getBytes(UTF_8))) {
      assertPrinted(picture, 1, 2, 100, 200, 150, 260);
    }
  }
}
