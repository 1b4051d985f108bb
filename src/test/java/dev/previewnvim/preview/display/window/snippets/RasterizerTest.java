package dev.previewnvim.preview.display.window.snippets;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.ByteSource;
import dev.previewnvim.preview.display.window.pages.KeptFonts;
import dev.previewnvim.preview.editor.view.SnippetGeometry;
import dev.previewnvim.preview.editor.view.SnippetLink;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RasterizerTest {
  private static final int TEXT = 0xC0D0E0;

  /** Its font size is 20 pixels, and its baseline is 17 pixels below the top of a cell. */
  private static final EditorFont DARK = new EditorFont(10, 22, TEXT, true, true);

  @TempDir Path cache;

  private interface Painting {
    void paint(PDDocument document, PDPageContentStream page) throws IOException;
  }

  /** Typesets a page of 400 by 100 points, with a font size of 10 and the baseline halfway down. */
  private Typeset typeset(Snippet.Kind kind, EditorFont font, Painting painting)
      throws IOException {
    ByteArrayOutputStream pdf = new ByteArrayOutputStream();
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle(400, 100));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        painting.paint(document, content);
      }
      document.save(pdf);
    }
    return typeset(
        kind,
        font,
        new Rendering.PdfPart(
            ByteSource.wrap(pdf.toByteArray()), 1, null, new Rendering.Metrics(10, 50), ""));
  }

  private Typeset typeset(Snippet.Kind kind, EditorFont font, Rendering rendering) {
    Project project = new Project(cache, Map.of(), Sources.onDisk(), cache);
    Snippet snippet = new Snippet(kind, Span.line(cache, 0), "", "");
    return new Rasterizer(font, new KeptFonts(), project, new Runner(new Processes()))
        .typeset(List.of(snippet), List.of(rendering))
        .get(0);
  }

  /** Returns a formula that is a rule, with its height above and its depth below the baseline. */
  private Typeset rule(float height, float depth) throws IOException {
    return typeset(
        Snippet.Kind.INLINE_FORMULA,
        DARK,
        (document, page) -> fill(page, Color.BLACK, 20, 50 - depth, 12, height + depth));
  }

  private static void fill(PDPageContentStream page, Color colour, float... box)
      throws IOException {
    page.setNonStrokingColor(colour);
    page.addRect(box[0], box[1], box[2], box[3]);
    page.fill();
  }

  private static Rectangle inkInLine(Typeset typeset) {
    return Ink.boundsOf(CellPicture.inLine(typeset, DARK).orElseThrow().draw(DARK, 0));
  }

  @Test
  void aFormulaStandsOnTheBaselineAndShrinksOnlyIfItsLineIsTooLow() throws IOException {
    assertThat(inkInLine(rule(5, 0))).isEqualTo(new Rectangle(4, 8, 22, 9));
    assertThat(inkInLine(rule(5, 2))).isEqualTo(new Rectangle(4, 8, 22, 13));
    assertThat(inkInLine(rule(10, 4)).getSize()).isEqualTo(new Dimension(19, 22));
    assertThat(CellPicture.inLine(rule(15, 10), DARK)).isEmpty();
  }

  @Test
  void aPictureShrinksToItsRoomAndIsNeverEnlarged() throws IOException {
    Typeset tall = rule(40, 4);
    assertThat(CellPicture.within(tall, new SnippetGeometry.Room("", 50, 50), DARK))
        .extracting(CellPicture::rows, CellPicture::columns, CellPicture::magnification)
        .containsExactly(4, 3, 1.0);
    assertThat(CellPicture.within(tall, new SnippetGeometry.Room("", 2, 50), DARK))
        .extracting(CellPicture::rows, CellPicture::columns, CellPicture::magnification)
        .containsExactly(2, 2, 0.5);
  }

  @Test
  void blackBecomesTheColourOfTheTextAndWhiteBecomesTheGround() throws IOException {
    BufferedImage image =
        typeset(
                Snippet.Kind.FIGURE,
                DARK,
                (document, page) -> {
                  fill(page, Color.WHITE, 0, 0, 400, 100);
                  fill(page, Color.BLACK, 10, 10, 10, 10);
                  fill(page, Color.BLUE, 30, 10, 10, 10);
                })
            .image;
    assertThat(image.getWidth()).isEqualTo(120);
    assertThat(image.getRGB(5, 5)).isEqualTo(0xFF000000 | TEXT);
    assertThat(image.getRGB(60, 5)).isZero();
    assertThat(new Color(image.getRGB(110, 5))).as("a lighter blue").isEqualTo(new Color(0x4D53F3));
  }

  @Test
  void theWhiteTextOfADarkSlideDoesNotVanish() throws IOException {
    Typeset white =
        typeset(Snippet.Kind.FIGURE, DARK, (document, page) -> fill(page, Color.WHITE, 9, 9, 9, 9));
    assertThat(white.image.getRGB(5, 5)).isEqualTo(0xFF000000 | TEXT);
  }

  @Test
  void blackTextOnYellowStaysBlack() throws IOException {
    Typeset boxed =
        typeset(
            Snippet.Kind.INLINE_FORMULA,
            DARK,
            (document, page) -> {
              fill(page, Color.YELLOW, 10, 48, 10, 10);
              fill(page, Color.BLACK, 14, 50, 2, 6);
            });
    assertThat(List.of(boxed.image.getRGB(2, 20), boxed.image.getRGB(20, 20)))
        .containsExactly(0xFFFFFF00, 0xFF000000);
    assertThat(boxed.baseline).isEqualTo(32);
  }

  @Test
  void aPhotographKeepsItsColoursOnWhitePaper() throws IOException {
    BufferedImage black = new BufferedImage(4, 4, BufferedImage.TYPE_INT_RGB);
    BufferedImage image =
        typeset(
                Snippet.Kind.FIGURE,
                DARK,
                (document, page) ->
                    page.drawImage(
                        LosslessFactory.createFromImage(document, black), 10, 10, 20, 20))
            .image;
    assertThat(List.of(image.getRGB(0, 0), image.getRGB(25, 25)))
        .containsExactly(0xFFFFFFFF, 0xFF000000);
  }

  @Test
  void anEquationsNumberComesCloseToIt() throws IOException {
    Painting numbered =
        (document, page) -> {
          fill(page, Color.BLACK, 100, 50, 50, 10);
          fill(page, Color.BLACK, 380, 50, 10, 10);
        };
    assertThat(typeset(Snippet.Kind.DISPLAY_FORMULA, DARK, numbered).image.getWidth())
        .isEqualTo(100 + 50 + 20);
    assertThat(typeset(Snippet.Kind.FIGURE, DARK, numbered).image.getWidth()).isEqualTo(2 * 580);
  }

  @Test
  void whatHasNoPictureSaysWhy() throws IOException {
    assertThat(typeset(Snippet.Kind.FIGURE, DARK, (document, page) -> {}).remark.text())
        .isEqualTo("this prints nothing");
    Path damaged = Files.writeString(cache.resolve("a.png"), "words");
    assertThat(typeset(Snippet.Kind.FIGURE, DARK, new Rendering.PictureFile(damaged, "")).remark)
        .isEqualTo(
            new SnippetLink.Remark(
                "the picture cannot be shown: it is no PNG, JPEG, GIF or WebP picture", "Error"));
    assertThat(
            typeset(Snippet.Kind.FIGURE, DARK, new Rendering.Failure("a\n\033[2Jb")).remark.text())
        .startsWith("a ")
        .doesNotContain("\033");
  }
}
