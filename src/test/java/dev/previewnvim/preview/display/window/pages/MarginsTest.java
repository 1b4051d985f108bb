package dev.previewnvim.preview.display.window.pages;

import static dev.previewnvim.preview.display.window.pages.WrittenPages.limit;
import static dev.previewnvim.preview.display.window.pages.WrittenPages.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.support.Pdfs;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarginsTest {
  private static final PageSize LETTER = PageSize.DEFAULT;
  private static final String STAMP =
      " BT /F 20 Tf 0 1 -1 0 30 200 Tm (arXiv:0000.00000v1 [math.AG] 1 Jan) Tj ET ";

  @TempDir Path folder;

  /** Returns lines that are 360 points wide, from 100 points below the top of the page. */
  private static String lines(int left, int count) {
    StringBuilder lines = new StringBuilder();
    for (int line = 0; line < count; line++) {
      lines.append(text(left, 686 - 12 * line, "H".repeat(60)));
    }
    return lines.toString();
  }

  private static String page(int left) {
    return text(left, 726, "Head") + lines(left, 45) + text(left + 180, 92, "7");
  }

  private Margins marginsOf(List<String> pages, Pdfs.Change... changes) throws IOException {
    try (Snapshot pdf = WrittenPages.open(folder, pages, changes)) {
      return Margins.of(pdf, WrittenPages::limit);
    }
  }

  private static void assertPart(Margins margins, int page, double... edges) {
    Area part = margins.partOf(page, LETTER);
    assertThat(new double[] {part.left(), part.top(), part.right(), part.bottom()})
        .containsExactly(edges, within(2.0));
  }

  @Test
  void oddAndEvenPagesOfABookGetTheirOwnOffsetAndOneSize() throws IOException {
    Margins margins =
        marginsOf(
            IntStream.rangeClosed(1, 40).mapToObj(page -> page(page % 2 == 1 ? 80 : 172)).toList());
    assertPart(margins, 1, 74, 54, 446, 706);
    assertPart(margins, 40, 166, 54, 538, 706);
    assertThat(margins.partOf(1, LETTER).width()).isEqualTo(margins.partOf(2, LETTER).width());
    assertThat(margins.partOf(3, new PageSize(792, 612, false)))
        .isEqualTo(new Area(3, 0, 0, 792, 612));
    assertThat(margins.isCloseTo(marginsOf(List.of(page(80), page(80))))).isFalse();
    assertThat(margins.isCloseTo(Margins.NONE)).isFalse();
  }

  @Test
  void unusualPagesDoNotSpoilTheMargins() throws IOException {
    String note = text(500, 600, "A margin note") + text(500, 588, "in two lines");
    Margins margins =
        marginsOf(
            List.of(
                "0 0 1 rg 0 0 612 500 re f",
                text(280, 500, "Title"),
                "",
                page(100) + STAMP,
                page(100) + note,
                page(100) + text(100, 140, "H".repeat(70)),
                page(100),
                "0 g 5 5 780 600 re f"),
            document -> document.getPage(7).setMediaBox(new PDRectangle(792, 612)));
    assertPart(margins, 5, 94, 54, 466, 706);
    assertPart(margins, 6, 94, 54, 466, 706);
    assertPart(marginsOf(List.of(page(126) + STAMP + note)), 1, 120, 54, 492, 738);
  }

  @Test
  void whatEveryPageHasBesideItsTextIsKept() throws IOException {
    Margins margins = marginsOf(Collections.nCopies(4, page(100) + text(520, 726, "77")));
    assertPart(margins, 1, 94, 54, 538, 706);
  }

  @Test
  void aNewDocumentIsNotBlownUpAndKeepsItsMarginsAsItGrows() throws IOException {
    Margins first = marginsOf(List.of(text(126, 686, "Hi")));
    assertPart(first, 1, 120, 94, 492, 698);
    for (List<String> later :
        List.of(
            List.of(lines(126, 2)),
            List.of(lines(126, 25)),
            List.of(lines(126, 50), text(141, 686, "Hi")),
            List.of(lines(126, 50), lines(126, 30)))) {
      assertThat(marginsOf(later).isCloseTo(first)).isTrue();
    }
    assertThat(marginsOf(List.of(text(290, 400, "Title"))).partOf(1, LETTER).width())
        .isGreaterThan(340);
    assertThat(marginsOf(List.of("")).isCloseTo(Margins.NONE)).isTrue();
  }

  @Test
  void aLongDocumentIsMeasuredByAFewPagesAndWithoutItsHeavyDrawings() throws IOException {
    List<String> pages = new ArrayList<>(Collections.nCopies(300, page(100)));
    for (int page : List.of(128, 129, 192, 193)) {
      pages.set(page - 1, "20 20 500 700 re S ".repeat(8000));
    }
    int[] measured = {0};
    try (Snapshot pdf = WrittenPages.open(folder, pages)) {
      Margins margins =
          Margins.of(
              pdf,
              () -> {
                measured[0]++;
                return limit();
              });
      assertThat(measured[0]).isLessThanOrEqualTo(9);
      assertPart(margins, 1, 94, 54, 466, 706);
      assertThat(pdf.printedArea(128, limit()).orElseThrow().width()).isCloseTo(501, within(1.0));
    }
  }

  @Test
  void aRasterPictureIsNotTrimmed() throws IOException {
    var png = new ByteArrayOutputStream();
    ImageIO.write(
        WrittenPages.image(BufferedImage.TYPE_INT_RGB, 99, 99, (x, y) -> x == 50 ? 0 : -1),
        "png",
        png);
    try (Snapshot picture = WrittenPages.open(folder, "a.png", png.toByteArray())) {
      Area whole = new Area(1, 0, 0, 99, 99);
      assertThat(Margins.of(picture, WrittenPages::limit).partOf(1, picture.size(1)))
          .isEqualTo(whole);
      assertThat(picture.printedArea(1, limit())).contains(whole);
    }
  }
}
