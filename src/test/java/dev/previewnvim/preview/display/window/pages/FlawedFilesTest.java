package dev.previewnvim.preview.display.window.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.TimeLimit;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that other viewers show, although something in them is missing or wrong. */
class FlawedFilesTest {
  private static final String TREE = "<</Type/Pages/Kids[3 0 R]/Count 1>>";

  @TempDir Path folder;

  private Snapshot open(Path file) throws IOException {
    return Snapshot.of(new Content.Written(List.of(file)), folder, "");
  }

  /**
   * Opens a PDF with no cross-reference table, whose page has 40 by 40 points. Its font F and its
   * picture I are both object 5, which is the first of {@code more}.
   */
  private Snapshot pdf(String tree, String content, String... more) throws IOException {
    String page =
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 40 40]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>/XObject<</I 5 0 R>>>>>>";
    List<String> objects =
        new ArrayList<>(List.of("<</Type/Catalog/Pages 2 0 R>>", tree, page, stream("", content)));
    objects.addAll(List.of(more));
    StringBuilder text = new StringBuilder("%PDF-1.4\n");
    for (int index = 0; index < objects.size(); index++) {
      text.append(index + 1).append(" 0 obj\n").append(objects.get(index)).append("\nendobj\n");
    }
    text.append("trailer<</Root 1 0 R>>\nstartxref\n0\n%%EOF\n");
    return open(Files.writeString(folder.resolve("a.pdf"), text, ISO_8859_1));
  }

  private static String stream(String entries, String data) {
    return "<<%s/Length %d>>stream\n%s\nendstream".formatted(entries, data.length(), data);
  }

  private static int colourAt(Snapshot snapshot, int x, int y) {
    return snapshot.draw(TestTiles.plain(1, 1, x, y, 1, 1), TimeLimit.uncancelled()).getRGB(0, 0)
        & 0xFFFFFF;
  }

  private Snapshot withMissingFont(String encoding, String collection, String code)
      throws IOException {
    return pdf(
        TREE,
        "BT /F 40 Tf 0 4 Td <" + code + "> Tj ET",
        "<</Type/Font/Subtype/Type0/BaseFont/Absent-W3/Encoding/%s/DescendantFonts[6 0 R]>>"
            .formatted(encoding),
        "<</Type/Font/Subtype/CIDFontType0/BaseFont/Absent-W3/CIDSystemInfo<</Registry(Adobe)/Ordering(%s)/Supplement 2>>>>"
            .formatted(collection));
  }

  @Test
  @Tag("tools")
  void aGlyphOfAMissingFontComesFromTheSystem() throws IOException {
    // The black star is a Japanese character that PDFBox's fallback font lacks, and DejaVu has.
    try (Snapshot star = withMissingFont("UniJIS-UCS2-H", "Japan1", "2605")) {
      assertThat(colourAt(star, 18, 22)).isZero();
      assertThat(star.caveat()).isEmpty();
    }
  }

  @Test
  void aFontThatNothingCanReplaceIsNamed() throws IOException {
    try (Snapshot unknown = withMissingFont("Identity-H", "Identity", "1234")) {
      var unused = colourAt(unknown, 0, 0);
      assertThat(unknown.caveat()).isEqualTo("the font Absent-W3 is not embedded or installed");
    }
  }

  @Test
  void aGreyPictureWithAColourProfileStaysGrey() throws IOException {
    String profile =
        HexFormat.of().formatHex(ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData());
    try (Snapshot picture =
        pdf(
            TREE,
            "40 0 0 40 0 0 cm /I Do",
            stream(
                "/Subtype/Image/Width 3/Height 1/BitsPerComponent 8/ColorSpace[/ICCBased 6 0 R]",
                "\0\0\u00FF"),
            stream("/N 1/Filter/ASCIIHexDecode", profile + ">"))) {
      assertThat(List.of(colourAt(picture, 3, 20), colourAt(picture, 37, 20)))
          .containsExactly(0, 0xFFFFFF);
    }
  }

  @Test
  void aGreyPngWithAnAlphaChannelKeepsItsShades() throws IOException {
    var model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_GRAY),
            true,
            false,
            Transparency.TRANSLUCENT,
            DataBuffer.TYPE_BYTE);
    var image = new BufferedImage(model, model.createCompatibleWritableRaster(1, 1), false, null);
    image.getRaster().setPixel(0, 0, new int[] {0x40, 0xFF});
    ImageIO.write(image, "png", folder.resolve("a.png").toFile());
    try (Snapshot picture = open(folder.resolve("a.png"))) {
      assertThat(colourAt(picture, 0, 0)).isEqualTo(0x404040);
    }
  }

  @Test
  void thePagesThatSurviveTheirListAreShownWithAWarning() throws IOException {
    try (Snapshot damaged = pdf("null", "1 0 0 rg 0 0 40 40 re f")) {
      assertThat(damaged.count()).isEqualTo(1);
      assertThat(colourAt(damaged, 20, 20)).isEqualTo(0xFF0000);
      assertThat(damaged.caveat()).contains("damaged");
    }
  }
}
