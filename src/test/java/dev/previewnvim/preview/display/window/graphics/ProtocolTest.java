package dev.previewnvim.preview.display.window.graphics;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.display.window.TestViews;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.Frame;
import dev.previewnvim.preview.editor.view.Geometry;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** What is sent to the terminal. How terminals draw it is in {@code TerminalIT}. */
class ProtocolTest {
  private static Geometry window(
      Geometry.Graphics graphics, boolean tmux, int rows, int columns, Cells... covered) {
    return new Geometry(
        1,
        graphics,
        tmux,
        rows,
        columns,
        10,
        20,
        2,
        30,
        List.of(covered),
        0x112233,
        42,
        TestViews.LIGHT);
  }

  private static List<Piece> page(int colour, int row) {
    int[] pixels = new int[25 * 30];
    Arrays.fill(pixels, colour);
    return List.of(new Piece(new Bitmap(25, 30, pixels), new Cells(row, 1, 2, 3), List.of()));
  }

  private static List<MatchResult> find(String regex, byte[] escapes) {
    return Pattern.compile(regex).matcher(new String(escapes, ISO_8859_1)).results().toList();
  }

  private static BufferedImage decode(String base64) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(base64)));
  }

  @Test
  void kittyGetsEachPictureOnceAndScrollsByText() throws IOException {
    Geometry window = window(Geometry.Graphics.KITTY, false, 3, 5);
    Protocol kitty = Protocol.of(window.graphics());
    Frame ahead = kitty.prepare(page(0xAA0000, 0), window).orElseThrow();
    MatchResult sent = find("i=(\\d+),c=3,r=2,m=0;([^\033]+)", ahead.escapes()).get(0);
    assertThat(Long.parseLong(sent.group(1)) & 0xFFFFFF).isEqualTo(42);
    BufferedImage png = decode(sent.group(2));
    assertThat(
            List.of(png.getWidth(), png.getHeight(), png.getRGB(24, 29), png.getRGB(25, 29) >>> 24))
        .containsExactly(30, 40, 0xFFAA0000, 0);

    Frame scrolled = kitty.show(page(0xAA0000, -1), window);
    assertThat(scrolled.escapes()).isEmpty();
    assertThat(scrolled.rows().get(0).codePoints().limit(4))
        .containsExactly((int) ' ', 0x10EEEE, 0x30D, 0x305);
    assertThat(scrolled.rows().get(0).codePoints().skip(5)).containsExactly(0x10EEEE, 0x10EEEE);
    Geometry covered = window(Geometry.Graphics.KITTY, false, 3, 5, new Cells(0, 0, 1, 3));
    assertThat(kitty.show(page(0xAA0000, 0), covered).rows().get(0).codePoints().skip(5))
        .startsWith(0x10EEEE, 0x10EEEE, 0x305, 0x30E);
    assertThat(scrolled.rows().subList(1, 3)).containsOnly("");
    kitty.resend();
    assertThat(kitty.show(page(0xAA0000, 0), window).escapes()).isEqualTo(ahead.escapes());
    kitty.close();
  }

  @Test
  void kittysMemoryIsBoundedAndTheErasureNamesAllThatItHolds() {
    Geometry window = window(Geometry.Graphics.KITTY, false, 3, 5);
    Protocol kitty = Protocol.of(window.graphics());
    Set<String> held = new HashSet<>();
    for (int colour = 0; colour < 600; colour++) {
      Frame frame = kitty.show(page(colour, 0), window);
      find("a=d,d=I,i=(\\d+)", frame.escapes()).forEach(gone -> held.remove(gone.group(1)));
      assertThat(held.add(find("a=T.*?i=(\\d+)", frame.escapes()).get(0).group(1))).isTrue();
      assertThat(find("i=(\\d+)", frame.erasure()))
          .map(id -> id.group(1))
          .hasSameElementsAs(held)
          .hasSizeLessThan(12);
    }
    kitty.close();
  }

  @Test
  void itermsPicturesLieAroundAFloat() throws IOException {
    Geometry window = window(Geometry.Graphics.ITERM, false, 4, 6, new Cells(2, 3, 9, 9));
    List<MatchResult> pictures =
        find(
            "\0337\033\\[(\\d+;\\d+)H\033]1337;File=.*?(width=\\d+;height=\\d+):(.*?)\007\0338",
            Protocol.of(window.graphics()).show(page(0xAA0000, 1), window).escapes());
    assertThat(pictures)
        .map(each -> each.group(1) + " " + each.group(2))
        .containsExactly("3;31 width=6;height=2", "5;31 width=3;height=2");
    BufferedImage upper = decode(pictures.get(0).group(3));
    assertThat(List.of(upper.getRGB(9, 20), upper.getRGB(10, 20)))
        .containsExactly(0xFF112233, 0xFFAA0000);
  }

  @Test
  void aSixelFrameThatWasSentInAdvanceIsOnlyNamedUntilItsSlotIsReused() {
    Geometry window = window(Geometry.Graphics.SIXEL, false, 3, 5);
    Protocol sixel = Protocol.of(window.graphics());
    Frame ahead = sixel.prepare(page(0xAA0000, 0), window).orElseThrow();
    Frame shown = sixel.show(page(0xAA0000, 0), window);
    assertThat(shown.escapes()).isEmpty();
    assertThat(shown.slot()).isEqualTo(ahead.slot());
    assertThat(IntStream.range(0, 4).map(colour -> sixel.show(page(colour, 0), window).slot()))
        .containsExactly(2, 3, 4, ahead.slot());
    assertThat(sixel.show(page(0xAA0000, 0), window).escapes()).isEqualTo(ahead.escapes());
  }

  @Test
  void sixelsKeepExactColoursAndRunLengths() {
    int[] pixels = new int[5 * 7];
    pixels[0] = 0xFFFFFF;
    assertThat(Sixel.of(new Bitmap(5, 7, pixels)))
        .isEqualTo("\033P0;1q\"1;1;5;7#0;2;100;100;100#1;2;0;0;0#1!5~$#0@$-#1!5@$\033\\");
  }

  @Test
  void noiseStaysWithinThePaletteAndBelowTheLimitOfTmux() {
    Bitmap noise = new Bitmap(1000, 400, new Random(1).ints(400_000).toArray());
    Palette palette = new Palette(noise, 256);
    assertThat(palette.colours).hasSize(256);
    assertThat(
            IntStream.of(noise.pixels)
                .map(
                    pixel ->
                        Math.abs(
                            (pixel & 255) - (palette.colours.get(palette.indexOf(pixel)) & 255)))
                .max()
                .orElseThrow())
        .isLessThan(40);
    Geometry window = window(Geometry.Graphics.SIXEL, true, 20, 100);
    byte[] escapes =
        Protocol.of(window.graphics())
            .show(List.of(new Piece(noise, window.cells(), List.of())), window)
            .escapes();
    assertThat(
            Splitter.on("\033Ptmux;")
                .omitEmptyStrings()
                .splitToList(new String(escapes, ISO_8859_1)))
        .map(String::length)
        .hasSizeGreaterThan(1)
        .allMatch(length -> length < 1 << 20);
  }
}
