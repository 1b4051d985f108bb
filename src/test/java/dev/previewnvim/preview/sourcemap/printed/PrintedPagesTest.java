package dev.previewnvim.preview.sourcemap.printed;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Area;
import java.awt.geom.Point2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintedPagesTest {
  private static final Area TYPESET = new Area(1, 30, 50, 40, 70);

  /** A page of 200 by 400 points, with text in a font that is not embedded. */
  private static PrintedPages page(String attributes) {
    String pdf =
        """
        %%PDF-1.4
        1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
        2 0 obj <</Type/Pages/Count 1/Kids[3 0 R]>> endobj
        3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 200 400]%s/Contents 4 0 R
        /Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>> >> endobj
        4 0 obj <</Length 30>> stream
        BT /F 9 Tf 9 9 Td (Word) Tj ET
        endstream endobj
        trailer <</Root 1 0 R>>
        %%%%EOF
        """;
    return new PrintedPages(pdf.formatted(attributes).getBytes(US_ASCII));
  }

  @ParameterizedTest
  @CsvSource({
    "/Rotate 0, 30, 50, 40, 70",
    "/Rotate 90, 330, 30, 350, 40",
    "/Rotate 180, 160, 330, 170, 350",
    "/Rotate -90, 50, 160, 70, 170",
    "/CropBox[10 0 200 380], 20, 30, 30, 50"
  })
  void placesFollowTheTurnedAndCroppedPage(
      String attributes, double left, double top, double right, double bottom) {
    PrintedPages pages = page(attributes);
    assertThat(pages.displayed(TYPESET)).isEqualTo(new Area(1, left, top, right, bottom));
    assertThat(pages.typeset(1, (left + right) / 2, (top + bottom) / 2))
        .isEqualTo(new Point2D.Double(35, 60));
  }

  @Test
  void textInAFontThatIsNotEmbeddedIsLeftOut() {
    assertThat(page("").text(1).folded()).isEmpty();
  }

  @Test
  void anUnreadablePageCountsAsUprightAndEmpty() {
    PrintedPages pages = new PrintedPages("%PDF-1.4 cut off".getBytes(US_ASCII));
    assertThat(pages.displayed(TYPESET)).isEqualTo(TYPESET);
    assertThat(pages.text(1).letters()).isEmpty();
    assertThat(page("").text(2).letters()).isEmpty();
  }
}
