package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.support.TestTools;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypstMathIT {
  private RenderedFile notes;

  @BeforeEach
  void open(@TempDir Path root) {
    notes = new RenderedFile(root, "a.md");
    notes.options.putAll(Map.of("math", "typst", "preamble", "#let wave = $psi$"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"typst-0.11", "typst-0.15"})
  void formulasArePicturesOnTheLineAndErrorsAreOnTheirColumns(String tool) {
    notes.env.put("PATH", TestTools.PROJECT.resolve(".tools/" + tool + "/bin").toString());
    Element page =
        notes.page(
            "é $x$ $wave_y$ $é + oops$\n\n> $$\n> a/b\n> + (nope \"\n> $$\n\n```math\nsum_(i=1)^n i\n```\n");
    assertThat(notes.places())
        .containsExactly("a.md:1:22--1 unknown variable: oops", "a.md:3:-1--1 unclosed delimiter");
    List<Double> depths =
        page.select(".typeset img").eachAttr("style").stream()
            .map(style -> -Double.parseDouble(style.replaceAll(".*align:|em", "")))
            .toList();
    assertThat(depths).hasSize(3);
    assertThat(depths.get(0)).isBetween(0.09, 0.13);
    assertThat(depths.get(1)).isBetween(0.3, 0.7);
    assertThat(page.select(".typeset[data-error]")).hasSize(2);
    notes.render("> $$\n> a\n> + nope\n> $$\n");
    assertThat(notes.places()).containsExactly("a.md:3:4--1 unknown variable: nope");
  }

  @Test
  void aBrokenPreambleAndAMissingTypstAreNamed() {
    notes.options.put("preamble", "#gone");
    notes.render("$x$");
    assertThat(notes.problems()).containsExactly("1: unknown variable: gone (in the preamble)");
    notes.env.put("PATH", "");
    assertThat(notes.page("$x$").select(".math")).hasSize(1);
    assertThat(notes.problems())
        .containsExactly("1: typst is not installed, so formulas are read as LaTeX");
  }
}
