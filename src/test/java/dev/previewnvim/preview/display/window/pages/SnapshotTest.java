package dev.previewnvim.preview.display.window.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.display.window.pagetext.TextGrid;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.TestTools;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CancellationException;
import javax.imageio.ImageIO;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroupAttributes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotTest {
  @TempDir Path folder;
  private final List<Snapshot> opened = new ArrayList<>();

  @AfterEach
  void close() {
    opened.forEach(Snapshot::close);
    assertThat(Disk.filesBelow(folder.resolve("scratch"))).isEmpty();
  }

  private Snapshot of(String name, byte[] bytes) throws IOException {
    Snapshot snapshot =
        Snapshot.of(
            new Content.Written(List.of(Files.write(folder.resolve(name), bytes))), folder, "");
    opened.add(snapshot);
    return snapshot;
  }

  private static TimeLimit limit() {
    return TimeLimit.uncancelled();
  }

  /** The pixel at a point of the first page, as the nearest of eight pure colours. */
  private static Color colourAt(Snapshot snapshot, int x, int y) {
    int pixel = snapshot.draw(TestTiles.plain(1, 1, x, y, 1, 1), limit()).getRGB(0, 0);
    return new Color(((pixel & 0x808080) >> 7) * 0xFF);
  }

  private static byte[] redAndBlue(String format, int width, int height) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.BLUE);
    graphics.fillRect(0, 0, width, height);
    graphics.setColor(Color.RED);
    graphics.fillRect(0, 0, width / 2, height);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, format, out)).isTrue();
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg", "gif", "webp"})
  void aPictureIsKnownByItsContentAndRefusedIfItIsCutShort(String format) throws IOException {
    byte[] bytes =
        format.equals("webp")
            ? Files.readAllBytes(TestTools.PROJECT.resolve("src/test/resources/view/red-blue.webp"))
            : redAndBlue(format, 40, 20);
    Snapshot picture = of("a.jpg", bytes);
    assertThat(picture.size(1)).isEqualTo(new PageSize(40, 20, true));
    assertThat(List.of(colourAt(picture, 5, 5), colourAt(picture, 35, 5)))
        .containsExactly(Color.RED, Color.BLUE);
    assertThatThrownBy(() -> of("cut.jpg", Arrays.copyOf(bytes, bytes.length - 24)))
        .isInstanceOf(Refusal.class);
  }

  @Test
  void aLargePhotographIsTurnedAsItsCameraNotedAndIsSharpCloseUp() throws IOException {
    byte[] jpeg = redAndBlue("jpeg", 3200, 2000);
    byte[] exif =
        HexFormat.of()
            .parseHex(
                "ffe10022457869660000"
                    + "4d4d002a00000008"
                    + "0001011200030000000100060000"
                    + "00000000");
    Snapshot photo =
        of(
            "a.jpg",
            com.google.common.primitives.Bytes.concat(
                Arrays.copyOf(jpeg, 20), exif, Arrays.copyOfRange(jpeg, 20, jpeg.length)));
    assertThat(photo.size(1)).isEqualTo(new PageSize(2000, 3200, true));
    assertThat(List.of(colourAt(photo, 1990, 1598), colourAt(photo, 10, 1601)))
        .containsExactly(Color.RED, Color.BLUE);
  }

  @Test
  void aPdfKeepsItsPagesWhenTheFileIsWrittenOver() throws IOException {
    Snapshot pdf = of("a.pdf", Pdfs.of("Tide", 3));
    Files.writeString(folder.resolve("a.pdf"), "gone");
    pdf.releaseMemory();
    assertThat(pdf.text(3, limit()).text()).isEqualTo("Tide 3\nOdd lantern");
    assertThat(pdf.outline()).hasSize(3).endsWith(new Bookmark("Part 3", 0, Destination.topOf(3)));
    assertThatThrownBy(() -> pdf.draw(TestTiles.plain(1, 1, 0, 0, 9, 9), new TimeLimit(() -> true)))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aPdfIsWholeWithPaddingButNotWithHalfAnUpdate() throws IOException {
    String pdf = new String(Pdfs.of("Tide", 1), ISO_8859_1);
    assertThat(of("padded.pdf", (pdf + "\0".repeat(5000)).getBytes(ISO_8859_1)).count())
        .isEqualTo(1);
    for (String half :
        List.of(
            pdf + "9 0 obj\n<<",
            "%PDF-1.5\n<</Linearized 1>>\nstartxref\n0\n%%EOF\n",
            pdf.substring(0, 900))) {
      assertThatThrownBy(() -> of("half.pdf", half.getBytes(ISO_8859_1)))
          .hasMessageContaining("cut short");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 90, 180, 270})
  void theTextsBoxesAreWhereItIsDrawnOnACroppedAndTurnedPage(int rotation) throws IOException {
    Snapshot pdf =
        of(
            "a.pdf",
            Pdfs.of(
                "\u2588",
                1,
                document -> {
                  document.getPage(0).setCropBox(new PDRectangle(50, 100, 500, 680));
                  document.getPage(0).setRotation(rotation);
                }));
    Area block = pdf.text(1, limit()).box(1, 0);
    assertThat(pdf.size(1).width()).isEqualTo(rotation % 180 == 0 ? 500 : 680);
    assertThat(
            List.of(
                colourAt(pdf, (int) block.left() + 3, (int) block.top() + 3),
                colourAt(pdf, (int) block.right() - 3, (int) block.bottom() - 3)))
        .containsOnly(Color.BLACK);
  }

  @Test
  void textKeepsItsColumnsAndTheStandardFontsNeedNoSystemFont() throws IOException {
    Snapshot pdf =
        of(
            "a.pdf",
            Pdfs.of(
                "Tide",
                1,
                document -> {
                  try (var out =
                      new PDPageContentStream(
                          document,
                          document.getPage(0),
                          PDPageContentStream.AppendMode.OVERWRITE,
                          false)) {
                    String[] cells = {"Café", "au lait", "12", "3.50"};
                    for (int i = 0; i < cells.length; i++) {
                      out.beginText();
                      out.setFont(new PDType1Font(Standard14Fonts.FontName.COURIER), 10);
                      out.newLineAtOffset(72 + 108 * (i < 2 ? 0 : 1), 700 - 12 * (i % 2));
                      out.showText(cells[i]);
                      out.endText();
                    }
                    out.beginText();
                    out.setFont(new PDType1Font(Standard14Fonts.FontName.ZAPF_DINGBATS), 50);
                    out.newLineAtOffset(72, 500);
                    out.showText("■");
                    out.endText();
                  }
                }));
    assertThat(colourAt(pdf, 90, 275)).isEqualTo(Color.BLACK);
    PageText text = pdf.text(1, limit());
    TextGrid grid = new TextGrid(text);
    assertThat(grid.lines()).containsExactly("Café           12", "au lait        3.50", "", "■");
    int twelve = text.text().indexOf("12");
    assertThat(grid.offsetAt(0, 16)).contains(twelve);
    assertThat(grid.ranges(text.areas(1, twelve, twelve + 2)))
        .containsExactly(new ViewBuffer.ByteRange(0, 16, 18));
  }

  @Test
  void aTransparentGroupTakesOnlyTheTilesMemoryAtAnyZoom() throws IOException {
    Snapshot pdf =
        of(
            "a.pdf",
            Pdfs.of(
                "Tide",
                1,
                document -> {
                  var group = new PDTransparencyGroup(document);
                  group.setBBox(PDRectangle.LETTER);
                  group.getCOSObject().setItem(COSName.GROUP, new PDTransparencyGroupAttributes());
                  group.getGroup().getCOSObject().setItem(COSName.S, COSName.TRANSPARENCY);
                  try (var out = group.getContentStream().createOutputStream()) {
                    out.write("0 0 1 rg 0 0 612 792 re f".getBytes(UTF_8));
                  }
                  try (var out =
                      new PDPageContentStream(
                          document,
                          document.getPage(0),
                          PDPageContentStream.AppendMode.APPEND,
                          false)) {
                    out.drawForm(group);
                  }
                }));
    Tile tile = TestTiles.plain(1, 100, 30_000, 40_000, 50, 50);
    assertThat(pdf.draw(tile, limit()).getRGB(25, 25)).isEqualTo(Color.BLUE.getRGB());
  }

  @Test
  void aJpeg2000PictureInAPdfIsDrawn() throws IOException {
    Snapshot pdf =
        of(
            "a.pdf",
            Pdfs.of(
                "Tide",
                1,
                Pdfs.withPicture(1, 40, 20, COSName.JPX_DECODE, redAndBlue("jpeg2000", 40, 20))));
    assertThat(colourAt(pdf, 450, 400)).isEqualTo(Color.BLUE);
  }

  @Test
  void anSvgForTheWebGetsItsStylesLabelsAndSize() throws IOException {
    String svg =
        """
        <?xml version="1.0" encoding="UTF-16"?>
        <svg xmlns="http://www.w3.org/2000/svg" id="d" width="100%" viewBox="0 0 200 100">
        <style>@keyframes k{from{fill:lime}} #d .node rect{fill:red} rect{fill:blue}</style>
        <g class="node"><rect width="50" height="50"/></g><rect x="50" width="50" height="50"/>
        <g transform="translate(100, 50)"><foreignObject width="100" height="24">
        <p xmlns="http://www.w3.org/1999/xhtml">Café<br/>noir</p></foreignObject></g></svg>
        """;
    Snapshot picture = of("a.svg", svg.getBytes(UTF_16));
    assertThat(picture.size(1)).isEqualTo(new PageSize(200, 100, false));
    assertThat(List.of(colourAt(picture, 20, 20), colourAt(picture, 70, 20)))
        .containsExactly(Color.RED, Color.BLUE);
    PageText text = picture.text(1, limit());
    assertThat(text.text()).isEqualTo("Café noir\n");
    assertThat(text.areas(1, 0, 9).get(0).distanceTo(150, 62)).isZero();
    assertThatThrownBy(() -> of("b.svg", "<svg><g></svg".getBytes(UTF_8)))
        .hasMessageContaining("no well-formed SVG");
  }
}
