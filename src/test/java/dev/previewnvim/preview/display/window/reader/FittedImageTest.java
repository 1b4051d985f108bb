package dev.previewnvim.preview.display.window.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.window.layout.Figure;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.ReaderGeometry;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The size and the colours in which a picture is sent to the terminal. */
class FittedImageTest {
  private static final String LINE = "<path d='M50 0V999' stroke-width='10' stroke='%s'/>";

  private static FittedImage fit(
      Figure.Kind kind, int width, int height, String shapes, boolean dark) throws IOException {
    String svg =
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'>%s</svg>"
            .formatted(width, height, shapes);
    ReaderGeometry window =
        new ReaderGeometry(1, Geometry.Graphics.KITTY, false, 22, 50, 10, 19, 42, dark, 0, "");
    return new FittedImage(
        new Figure(kind, "", 0, 0),
        new FigureSources.Original(svg.getBytes(UTF_8), true, 1),
        window);
  }

  private static BufferedImage decode(FittedImage image) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(image.png));
  }

  @ParameterizedTest
  @CsvSource({"100, 95, 100, 95", "1000, 190, 500, 95", "100, 3800, 10, 380", "90, 30, 60, 19"})
  void aPictureFitsTheWindowInWholeCells(int width, int height, int fittedWidth, int fittedHeight)
      throws IOException {
    BufferedImage image = decode(fit(Figure.Kind.PICTURE, width, height, "", false));
    assertThat(List.of(image.getWidth(), image.getHeight()))
        .containsExactly(fittedWidth, fittedHeight);
  }

  @Test
  void halfTransparentColoursGetAWhiteGroundInADarkTheme() throws IOException {
    String tint = "<rect width='50' height='95' fill='blue' opacity='0.5'/>";
    assertThat(decode(fit(Figure.Kind.PICTURE, 100, 95, tint, true)).getRGB(80, 40))
        .isEqualTo(0xFFFFFFFF);
  }

  @ParameterizedTest
  @CsvSource({
    "INK, black, true, FFE1E1E1, 0",
    "INK, black, false, FF000000, 0",
    "PAPER, black, true, FF000000, FFFFFFFF",
    "PICTURE, black, true, FF000000, FFFFFFFF",
    "PICTURE, white, true, FFFFFFFF, 0"
  })
  void darkLinesStayVisibleInADarkTheme(
      Figure.Kind kind, String colour, boolean dark, String line, String ground)
      throws IOException {
    BufferedImage image = decode(fit(kind, 100, 95, LINE.formatted(colour), dark));
    assertThat(image.getRGB(50, 40)).isEqualTo(Integer.parseUnsignedInt(line, 16));
    assertThat(image.getRGB(10, 40) >>> 24 == 0 ? 0 : image.getRGB(10, 40))
        .isEqualTo(Integer.parseUnsignedInt(ground, 16));
  }
}
