package dev.previewnvim.preview.display.window.pages;

import static dev.previewnvim.preview.display.window.pages.WrittenPages.limit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.previewnvim.preview.display.window.graphics.Rasters;
import dev.previewnvim.preview.result.Area;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DarkPagesTest {
  private static final int FOREGROUND = 0xE0E2EA;
  private static final int BACKGROUND = 0x14161B;
  private static final PageColours COLOURS = new PageColours(FOREGROUND, BACKGROUND);

  /** Draws the photograph over the square from 100 to 300 points from the page's top left. */
  private static final String PHOTO = " q 200 0 0 200 100 492 cm /Photo Do Q ";

  @TempDir Path folder;

  private static int shade(int x, int y) {
    return 0xFF000000 | (40 + 3 * x) << 16 | (30 + 3 * y) << 8 | 90;
  }

  private Snapshot open(String... pages) throws IOException {
    int opaque = BufferedImage.TYPE_INT_RGB;
    return WrittenPages.open(
        folder,
        List.of(pages),
        WrittenPages.withImage("Photo", WrittenPages.image(opaque, 64, 64, DarkPagesTest::shade)),
        WrittenPages.withImage(
            "Cutout",
            WrittenPages.image(
                BufferedImage.TYPE_INT_ARGB, 64, 64, (x, y) -> y < 32 ? shade(x, y) : 0)),
        WrittenPages.withImage(
            "Plot",
            WrittenPages.image(opaque, 64, 64, (x, y) -> x < 8 ? 0 : x > 44 ? 0x1F77B4 : -1)),
        WrittenPages.withImage(
            "Scan", WrittenPages.image(opaque, 64, 64, (x, y) -> y % 8 == 0 ? 0 : 0xE0D0B0)),
        document -> {
          var group =
              new PDFormXObject(WrittenPages.stream(document, PHOTO + "0 g 400 592 50 50 re f"));
          group.setBBox(new PDRectangle(50, 400, 500, 350));
          group
              .getCOSObject()
              .setItem(COSName.GROUP, WrittenPages.dictionary("<</S/Transparency>>"));
          document.getPage(0).getResources().put(COSName.getPDFName("Group"), group);
        });
  }

  private static int colourAt(Snapshot pdf, int page, int x, int y) {
    Tile tile = new Tile(Framing.whole(page, pdf.size(page)), COLOURS, 1, x, y, 1, 1);
    return pdf.draw(tile, limit()).getRGB(0, 0) & 0xFFFFFF;
  }

  private static void assertKept(Snapshot pdf, int page, int x, int y) {
    int plain = pdf.draw(TestTiles.plain(page, 1, x, y, 1, 1), limit()).getRGB(0, 0) & 0xFFFFFF;
    assertThat(colourAt(pdf, page, x, y)).as("page %d at %d, %d", page, x, y).isEqualTo(plain);
  }

  private static float hueOf(int rgb) {
    return Color.RGBtoHSB(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF, null)[0];
  }

  @Test
  void blackAndWhiteTakeTheSchemesColoursAndOthersKeepTheirHue() throws IOException {
    try (Snapshot pdf =
        open(
            "0 g 10 772 9 9 re f 0.5 g 20 772 9 9 re f 0 0 1 rg 30 772 9 9 re f 1 1 0.7 rg 40 772 9 9 re f")) {
      assertThat(colourAt(pdf, 1, 15, 15)).isEqualTo(FOREGROUND);
      assertThat(colourAt(pdf, 1, 300, 300)).isEqualTo(BACKGROUND);
      assertThat(Rasters.luma(colourAt(pdf, 1, 25, 15))).isBetween(110, 150);
      int link = colourAt(pdf, 1, 35, 15);
      assertThat(hueOf(link)).isCloseTo(hueOf(0x0000FF), within(0.02f));
      assertThat(Rasters.luma(link)).isGreaterThan(140);
      int box = colourAt(pdf, 1, 45, 15);
      assertThat(hueOf(box)).isCloseTo(hueOf(0xFFFFB3), within(0.03f));
      assertThat(Rasters.luma(box)).isLessThan(60);
      assertThat(Rasters.luma(colourAt(pdf, 1, 0, 300))).as("the border").isBetween(50, 110);
    }
  }

  @Test
  void aPhotographKeepsItsColoursInItsOwnShape() throws IOException {
    try (Snapshot pdf =
        open(
            PHOTO + "1 g 110 680 60 4 re f 200 500 90 90 re f",
            "100 492 m 100 692 l 300 692 l h W n" + PHOTO,
            "100 100 -100 100 200 492 cm /Photo Do",
            "200 0 0 200 100 492 cm /Cutout Do",
            "/Group Do")) {
      for (int page = 1; page <= 5; page++) {
        assertKept(pdf, page, 180, 170);
        assertThat(colourAt(pdf, page, 320, 170)).isEqualTo(BACKGROUND);
      }
      for (int page = 1; page <= 4; page++) {
        assertThat(colourAt(pdf, page, 280, 280)).as("page %d", page).isEqualTo(BACKGROUND);
      }
      assertThat(colourAt(pdf, 1, 130, 110)).as("a white mark on it").isEqualTo(0xFFFFFF);
      assertThat(colourAt(pdf, 5, 420, 170)).isEqualTo(FOREGROUND);
    }
  }

  @Test
  void aPhotographIsFoundInATrimmedAndTurnedTile() throws IOException {
    try (Snapshot pdf = open("/Group Do")) {
      Framing framing = new Framing(new Area(1, 80, 60, 500, 400), 1);
      BufferedImage dark = pdf.draw(new Tile(framing, COLOURS, 2, 200, 20, 400, 500), limit());
      BufferedImage plain = pdf.draw(new Tile(framing, null, 2, 200, 20, 400, 500), limit());
      assertThat(dark.getRGB(390, 30)).isEqualTo(plain.getRGB(390, 30)).isNotEqualTo(-1);
      assertThat(dark.getRGB(10, 410)).isEqualTo(plain.getRGB(10, 410)).isNotEqualTo(-1);
      assertThat(List.of(dark.getRGB(10, 430) & 0xFFFFFF, dark.getRGB(390, 10) & 0xFFFFFF))
          .containsOnly(BACKGROUND);
    }
  }

  @Test
  void aPhotographInAGroupHasNoLightFringeAtAnyZoom() throws IOException {
    try (Snapshot pdf = open("/Group Do")) {
      for (double scale : new double[] {0.77, 1, 1.31, 2.19}) {
        Framing framing = new Framing(new Area(1, 90.3, 80.6, 150, 320), 0);
        int height = (int) (230 * scale);
        BufferedImage strip =
            pdf.draw(new Tile(framing, COLOURS, scale, 20, 1, 1, height), limit());
        List<Integer> lumas =
            IntStream.range(0, height).mapToObj(y -> Rasters.luma(strip.getRGB(0, y))).toList();
        assertThat(lumas.subList(0, height / 3)).as("at %s", scale).allMatch(luma -> luma < 150);
      }
    }
  }

  @Test
  void plotsScansAndWatermarksAreRecoloured() throws IOException {
    try (Snapshot pdf =
        open(
            "200 0 0 200 100 492 cm /Plot Do",
            "612 0 0 792 0 0 cm /Scan Do",
            "/Faint gs" + PHOTO)) {
      assertThat(colourAt(pdf, 1, 110, 200)).isEqualTo(FOREGROUND);
      assertThat(colourAt(pdf, 1, 180, 200)).isEqualTo(BACKGROUND);
      assertThat(colourAt(pdf, 2, 300, 105)).isEqualTo(FOREGROUND);
      assertThat(colourAt(pdf, 2, 300, 150)).isEqualTo(BACKGROUND);
      assertThat(Rasters.luma(colourAt(pdf, 3, 200, 200))).isLessThan(80);
    }
  }

  @Test
  void aDarkSlideKeepsItsColoursInEveryTileButDarkBarsDoNotMakeOne() throws IOException {
    String dark = "0.1 0.1 0.2 rg ";
    try (Snapshot pdf =
        open(
            dark + "0 0 612 792 re f 1 g 50 50 512 650 re f",
            dark + "0 0 612 400 re f 0 400 612 392 re f",
            dark + "0 0 612 90 re f 0 692 612 100 re f")) {
      assertKept(pdf, 1, 20, 20);
      assertKept(pdf, 1, 300, 400);
      assertKept(pdf, 2, 300, 400);
      assertThat(colourAt(pdf, 3, 300, 400)).isEqualTo(BACKGROUND);
    }
  }

  @Test
  void aViewedPictureIsRecolouredAndCanBeTurned() throws IOException {
    var png = new ByteArrayOutputStream();
    ImageIO.write(
        WrittenPages.image(BufferedImage.TYPE_INT_RGB, 40, 20, (x, y) -> x < 30 ? 0 : -1),
        "png",
        png);
    try (Snapshot picture = WrittenPages.open(folder, "a.png", png.toByteArray())) {
      Framing turned = new Framing(new Area(1, 0, 0, 40, 20), 1);
      BufferedImage tile = picture.draw(new Tile(turned, COLOURS, 1, 0, 0, 20, 40), limit());
      assertThat(List.of(tile.getRGB(10, 28) & 0xFFFFFF, tile.getRGB(10, 31) & 0xFFFFFF))
          .containsExactly(FOREGROUND, BACKGROUND);
    }
  }
}
