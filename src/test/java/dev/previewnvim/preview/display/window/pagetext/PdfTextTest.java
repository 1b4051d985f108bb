package dev.previewnvim.preview.display.window.pagetext;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.source.TimeLimit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.junit.jupiter.api.Test;

class PdfTextTest {
  @Test
  void theGlyphsOfBitmapFontsAreReadAsTheirCharacters() throws IOException {
    assertThat(read(at(100, 700, 10, "\020e\036cient\021 o\033 1\0252 Stra\377e")))
        .isEqualTo("“efficient” off 1–2 Straße");
    assertThat(read(at(100, 700, 10, "e\016cient \033uvre"))).isEqualTo("efficient œuvre");
    assertThat(read(at(100, 700, 10, "\210 x\033y"))).isEqualTo("• x�y");
    assertThat(read(at(100, 700, 10, "only \2435 or 9\260"))).isEqualTo("only £5 or 9°");
  }

  @Test
  void aFontOfSymbolsAloneIsReadAsTs1() throws IOException {
    assertThat(read(at(100, 700, 10, "= \260 \326 \277 $ \243 W"))).isEqualTo("− ° × € $ £ Ω");
    assertThat(read(at(100, 700, 10, "\210 \204 \227"))).isEqualTo("• † ™");
  }

  @Test
  void glyphsThatMayBeTextAreNotReadAsSymbols() throws IOException {
    // The font's glyphs are as narrow as those of a typewriter.
    assertThat(read(at(100, 700, 10, "="))).isEqualTo("=");
    assertThat(read(at(100, 700, 10, "W"))).isEqualTo("W");
    assertThat(read(at(100, 700, 10, "\326l = 5"))).isEqualTo("Öl = 5");
    String otherFont = at(100, 680, 10, "\326").replace("/F", "/G");
    assertThat(read(at(100, 700, 10, "the letter") + otherFont)).isEqualTo("the letter\nÖ");
  }

  @Test
  void aWideGlyphAtThePositionOfAnEqualsSignIsAMinus() throws IOException {
    assertThat(read(at(100, 700, 10, "=").replace("/F", "/G"))).isEqualTo("−");
  }

  @Test
  void aBitmapFontOfMathSymbolsIsKnownByItsWidths() throws IOException {
    assertThat(read(at(100, 700, 10, "\02421f8").replace("/F", "/M"))).isEqualTo("≤∈∞{∀");
  }

  @Test
  void theGlyphsOfARenumberedBitmapFontAreUnknown() throws IOException {
    assertThat(read(at(100, 700, 10, "AB").replace("/F", "/R"))).isEqualTo("\uFFFD\uFFFD");
  }

  @Test
  void textThatIsDrawnTwiceIsReadOnce() throws IOException {
    assertThat(read(at(100, 700, 20, "bell") + at(101, 700, 20, "bell"))).isEqualTo("bell");
  }

  @Test
  void theTextThatAPdfGivesForItsGlyphsReplacesThem() throws IOException {
    String hebrew = "/Span <</ActualText <FEFF05D%d>>> BDC %s EMC ";
    assertThat(
            read(
                hebrew.formatted(1, at(100, 700, 10, "x"))
                    + hebrew.formatted(0, at(105, 700, 10, "yz"))))
        .isEqualTo("\u05D0\u05D1");
  }

  @Test
  void lineNumbersOfALandscapePageFollowItsText() throws IOException {
    String lines =
        at(100, 700, 10, "was 12")
            + at(80, 700, 6, "6")
            + at(100, 680, 10, "mean")
            + at(80, 680, 6, "7");
    assertThat(read("0 1 -1 0 800 0 cm " + lines, 90)).isEqualTo("was 12\nmean\n6\n7");
  }

  @Test
  void lineNumbersFollowThePagesText() throws IOException {
    assertThat(numbered(80, 6, 8, 9, 10)).isEqualTo("ac-\ncept\nit\n8\n9\n10");
    assertThat(numbered(300, 6, 5, 10, 15)).isEqualTo("ac-\ncept\nit\n5\n10\n15");
  }

  @Test
  void theNumbersOfATableStayInTheirRows() throws IOException {
    assertThat(numbered(300, 10, 1, 2, 3)).isEqualTo("ac- 1\ncept 2\nit 3");
    assertThat(numbered(300, 6, 4, 17, 3)).isEqualTo("ac- 4\ncept 17\nit 3");
  }

  /** Reads three lines in a size of 10 points, after each of which a number is drawn. */
  private static String numbered(int x, int size, int... numbers) throws IOException {
    List<String> lines = List.of("ac-", "cept", "it");
    StringBuilder content = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      content.append(at(100, 700 - 20 * i, 10, lines.get(i)));
      content.append(at(x, 700 - 20 * i, size, String.valueOf(numbers[i])));
    }
    return read(content.toString());
  }

  private static String at(int x, int y, int size, String text) {
    return "BT /F %d Tf %d %d Td (%s) Tj ET ".formatted(size, x, y, text);
  }

  private static String read(String content) throws IOException {
    return read(content, 0);
  }

  /**
   * Reads a page that has the narrow font F, the wide font G, TeX's math symbols as M, and the
   * renumbered font R.
   */
  private static String read(String content, int rotation) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage();
      page.setResources(new PDResources());
      page.getResources().put(COSName.getPDFName("F"), bitmapFont(code -> 500));
      page.getResources().put(COSName.getPDFName("G"), bitmapFont(code -> 778));
      Map<Integer, Integer> symbols = Map.of(20, 778, 49, 1000, 50, 667, 56, 556, 102, 500);
      page.getResources()
          .put(COSName.getPDFName("M"), bitmapFont(code -> symbols.getOrDefault(code, 0)));
      PDType3Font renumbered = bitmapFont(code -> 400 + code);
      COSDictionary drawings = new COSDictionary();
      IntStream.range(0, 256).forEach(code -> drawings.setItem("a" + code, new COSStream()));
      renumbered.getCOSObject().setItem(COSName.CHAR_PROCS, drawings);
      page.getResources().put(COSName.getPDFName("R"), renumbered);
      page.setRotation(rotation);
      page.setContents(
          new PDStream(document, new ByteArrayInputStream(content.getBytes(ISO_8859_1))));
      return PdfText.of(page, page.getCropBox().getWidth(), TimeLimit.uncancelled()).text().strip();
    }
  }

  /** Returns a font whose glyphs are named by their positions, as pdfTeX names them. */
  private static PDType3Font bitmapFont(IntUnaryOperator width) throws IOException {
    COSArray names = new COSArray(List.of(COSInteger.ZERO));
    for (int code = 0; code < 256; code++) {
      names.add(COSName.getPDFName("a" + code));
    }
    COSDictionary encoding = new COSDictionary();
    encoding.setItem(COSName.DIFFERENCES, names);
    COSDictionary font = new COSDictionary();
    font.setItem(COSName.TYPE, COSName.FONT);
    font.setItem(COSName.SUBTYPE, COSName.TYPE3);
    font.setItem(COSName.ENCODING, encoding);
    font.setItem(COSName.FONT_BBOX, new PDRectangle(500, 1000));
    font.setInt(COSName.FIRST_CHAR, 0);
    font.setInt(COSName.LAST_CHAR, 255);
    font.setItem(
        COSName.WIDTHS,
        COSArray.ofCOSIntegers(IntStream.range(0, 256).map(width).boxed().toList()));
    return new PDType3Font(font);
  }
}
