package dev.previewnvim.preview.web;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pictures that the installed browser takes of formulas and diagrams. */
@Tag("tools")
class WidgetShotsTest {
  private static final double SCALE = 1.75;

  @TempDir private static Path folder;

  private static List<WidgetShots.Shot> shoot(
      List<String> definitions, int colour, String... widgets) throws IOException {
    Project project = new Project(folder, TestTools.env(), Sources.onDisk(), folder);
    return new HeadlessBrowser(project, new Runner(new Processes()))
        .photograph(definitions, List.of(widgets), false, colour, SCALE);
  }

  private static String inline(String tex) {
    return Markup.math("span", tex, false, 0);
  }

  private static Rectangle inkOf(WidgetShots.Shot shot) {
    assertThat(shot.error()).isEmpty();
    BufferedImage image = requireNonNull(shot.image());
    Rectangle ink = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if (image.getRGB(x, y) >>> 24 > 127) {
          ink.add(new Rectangle(x, y, 1, 1));
        }
      }
    }
    return ink;
  }

  @Test
  void aFormulaWithinALineIsWholeAndKnowsItsBaseline() throws IOException {
    List<WidgetShots.Shot> shots =
        shoot(
            List.of(),
            0,
            inline("\\mathrm{H}"),
            inline("\\mathrm{H}\\vphantom{\\dfrac{1}{\\dfrac12}}"),
            inline(
                "\\mathllap{abcdefgh}\\smash{\\dfrac{\\dfrac12}{\\displaystyle\\int_0^1 f}}\\mathrlap{abcdefgh}"),
            inline("\\smash{\\sqrt{\\dfrac{\\dfrac12}2}}"),
            inline("f_j"),
            inline("x+".repeat(60) + "x"),
            inline("\\rule{300em}{1em}"));
    for (WidgetShots.Shot shot : shots.subList(0, 2)) {
      assertThat(inkOf(shot).getMaxY()).isCloseTo(shot.baseline(), within(1.0));
      assertThat(inkOf(shot).height / SCALE / shot.fontSize()).isBetween(0.7, 0.85);
    }
    for (WidgetShots.Shot shot : shots.subList(0, 6)) {
      Rectangle inner = requireNonNull(shot.image()).getRaster().getBounds();
      inner.grow(-2, -2);
      assertThat(inner.contains(inkOf(shot))).isTrue();
    }
    assertThat(inkOf(shots.get(5)).height / SCALE).isLessThan(shots.get(5).fontSize());
    assertThat(shots.get(6).error()).contains("too large");
  }

  @Test
  void eachCallHasItsOwnMacrosAndColour() throws IOException {
    String first = "\\def\\bar{\\rule{1em}{1em}}\\bar";
    List<String> definitions = List.of(first, "\\def\\bar{\\rule{3em}{1em}}\\def\\w{\\ce{H2O}}");
    List<WidgetShots.Shot> shots =
        shoot(
            definitions,
            0xff0000,
            inline(first),
            inline("\\bar"),
            inline("\\w"),
            inline("\\gdef\\own{1}"));
    assertThat(inkOf(shots.get(1)).width).isCloseTo(3 * inkOf(shots.get(0)).width, within(4));
    assertThat(shots.get(2).error()).isEmpty();
    Rectangle bar = inkOf(shots.get(0));
    assertThat(requireNonNull(shots.get(0).image()).getRGB(bar.x + 5, bar.y + 5))
        .isEqualTo(0xffff0000);

    shots =
        shoot(
            List.of(),
            0,
            inline("\\w"),
            inline("\\own"),
            Markup.undrawn("mermaid", "graph LR\na --> b\n", "", 0),
            Markup.math("div", "x", true, 0));
    assertThat(shots.get(0).error()).contains("Undefined control sequence: \\w");
    assertThat(shots.get(1).error()).contains("Undefined control sequence: \\own");
    assertThat(inkOf(shots.get(2)).width).isGreaterThan(100);
    assertThat(inkOf(shots.get(3)).width).isBetween(5, 30);
  }
}
