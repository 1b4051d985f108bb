package dev.previewnvim.preview.display.window.pagetext;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Area;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("tools")
class PrintedSignsTest {
  private static final String FORMULAS =
      """
      \\begin{document}\\pagestyle{empty}
      $a \\neq b \\notin C \\not\\subset D \\nleq E \\not\\leqslant F$\\par
      $a \\mapsto b \\longrightarrow c \\Longrightarrow d \\iff e \\hookrightarrow f \\longmapsto g
        \\cong h \\cdots i$\\par
      $\\sum_i x \\prod y \\int z \\bigcup A \\bigl( x \\bigr) \\Bigl\\{ y \\Bigr\\} \\sqrt{x}$\\par
      $f' \\ell \\epsilon \\varepsilon \\phi \\varphi \\mu \\Delta \\mathbb{R} \\mathcal{A}
        \\mathfrak{g} \\langle x \\rangle \\|x\\|$\\par
      Erd\\H{o}s caf\\'e na\\"\\i ve gar\\c{c}on \\L ukasz $\\hat x \\bar y \\vec v$\\par
      $\\left( \\vbox to 4em{} x \\right\\}$\\newpage
      $\\frac12$ and $a/b$
      \\end{document}
      """;

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "pdflatex, \\usepackage{amssymb}\\pdfgentounicode=0",
    "pdflatex, \\usepackage{amssymb}\\usepackage{lmodern}\\usepackage[T1]{fontenc}",
    "xelatex, \\usepackage{unicode-math}"
  })
  void theSignsOfLatexAreReadAsPrinted(String engine, String fonts) throws IOException {
    List<PageText> pages =
        CompiledPages.ofLatex(folder, engine, "\\documentclass{article}" + fonts + "\n" + FORMULAS);
    PageText page = pages.get(0);
    assertThat(new TextGrid(page).lines().stream().map(line -> line.replace(" ", "")))
        .filteredOn(line -> !line.isEmpty())
        .startsWith(
            "a≠b∉C⊄D≰E⩽\u0338F",
            "a↦b⟶c⟹d⟺e↪f⟼g≅h⋯i",
            "∑ix∏y∫z⋃A(x){y}√x",
            "f′ℓϵεϕφμΔℝ𝒜𝔤⟨x⟩‖x‖",
            "ErdőscafénaïvegarçonŁukaszx\u0302ȳv\u20d7")
        .endsWith("(x}");
    assertThat(pages.get(1).text()).matches("1\\s2 and a/b");

    int script = page.text().indexOf("𝒜");
    Area box = page.box(1, script);
    assertThat(page.nearest(box.left() + 1, box.top() + 5)).contains(script);
    assertThat(page.endOf(script)).isEqualTo(script + 2);
  }

  @Test
  void theSignsOfTypstAreReadAsPrinted() throws IOException {
    String source = "$a != b ==> sum x' epsilon.alt phi.alt RR cal(A) hat(x) norm(y)$ office";
    assertThat(CompiledPages.ofTypst(folder, source).get(0).text())
        .isEqualToIgnoringWhitespace("a≠b⟹∑x′ϵϕℝ𝒜x\u0302‖y‖office");
  }

  @Test
  void aSearchTellsASignFromItsNegationAndIgnoresTheStyleOfALetter() {
    assertThat(folded("a ≠ b ⩽\u0338 c")).doesNotContain("=", "⩽").contains(folded("⩽\u0338"));
    assertThat(folded("a =\u0338 b")).isEqualTo("a ≠ b");
    assertThat(folded("ℝ𝒜x\u0302ℓ′")).isEqualTo(folded("RAxl'"));
  }

  private static String folded(String text) {
    return FoldedText.forSearch(text).text();
  }
}
