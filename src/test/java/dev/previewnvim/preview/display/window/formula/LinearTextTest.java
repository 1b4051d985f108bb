package dev.previewnvim.preview.display.window.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.window.pages.KeptFonts;
import dev.previewnvim.preview.display.window.pages.PdfParts;
import dev.previewnvim.preview.source.TimeLimit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("tools")
class LinearTextTest {
  private static final String DOUBTFUL = "doubtful";

  private static final List<Map.Entry<String, String>> CASES =
      List.of(
          Map.entry("\\[\\frac ab+\\sum_{i=1}^n x_i^2\\]", "a/b + ∑ᵢ₌₁ⁿ xᵢ²"),
          Map.entry("$\\frac ab+\\sum_{i=1}^n x_i^2$", "a/b + ∑ᵢ₌₁ⁿ xᵢ²"),
          Map.entry("\\[\\int_0^\\infty e^{-x^2}=\\sqrt\\pi\\]", "∫₀^∞ e^(−x²) = √π"),
          Map.entry("\\[\\frac{-b\\pm\\sqrt{b^2-4ac}}{2a}\\]", "(−b±√(b²−4ac))/(2a)"),
          Map.entry("$\\overline{AB}\\neq\\sqrt[3]{x+1}\\notin C$", "A̅B̅ ≠ ∛(x+1) ∉ C"),
          Map.entry(
              "\\[A=\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}\\]",
              "    ⎛ 1  2 ⎞\nA = ⎜      ⎟\n    ⎝ 3  4 ⎠"),
          Map.entry(
              "\\begin{tabular}{@{}c@{}}\\hline Name\\\\\\hline b\\\\\\hline\\end{tabular}",
              "Name\nb"),
          Map.entry("G\\\"odel first,\\\\then a\\_b.", "Gödel first,\nthen a_b."),
          Map.entry("\\[a\\overset{def}{=}b\\]", DOUBTFUL),
          Map.entry("\\[\\underbrace{a+b}_n\\]", DOUBTFUL));

  @Test
  void aPrintedFormulaIsReadRightOrDoubted(@TempDir Path folder)
      throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("a.tex"),
        CASES.stream()
            .map(Map.Entry::getKey)
            .collect(
                Collectors.joining(
                    "\\newpage\n",
                    "\\documentclass{article}\\usepackage{amsmath}\\pagestyle{empty}\\begin{document}",
                    "\\end{document}")));
    Process latex =
        new ProcessBuilder("pdflatex", "-interaction=batchmode", "a.tex")
            .directory(folder.toFile())
            .start();
    assertThat(latex.waitFor()).isZero();
    try (PdfParts pdf =
        new PdfParts(Files.readAllBytes(folder.resolve("a.pdf")), new KeptFonts(), folder)) {
      for (int page = 1; page <= CASES.size(); page++) {
        LinearText text =
            LinearText.of(pdf.print(page, pdf.boundsOf(page), TimeLimit.uncancelled()));
        assertThat(text.isDoubtful() ? DOUBTFUL : String.join("\n", text.lines()))
            .as(CASES.get(page - 1).getKey())
            .isEqualTo(CASES.get(page - 1).getValue());
      }
    }
  }
}
