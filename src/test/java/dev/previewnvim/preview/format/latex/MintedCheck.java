package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Version 3 of minted came after the suite's usual TeX, so {@code scripts/test-texlive} runs this.
 */
class MintedCheck {
  @ParameterizedTest
  @ValueSource(strings = {"latexmk", "pdflatex"})
  void needsNoShellEscapeInAnyKindOfBuild(String program, @TempDir Path temporary)
      throws IOException {
    try (TexProject desk = new TexProject(temporary, program)) {
      desk.write("code.py", "third = 3\n");
      desk.write(
          "main.tex",
          article(
              "\\usepackage{minted}",
              "\\begin{minted}{python}\nfirst = 1\n\\end{minted}\n\\inputminted{python}{code.py}"));
      List<String> own = desk.files();

      Result report = desk.rebuild("main.tex");
      assertThat(desk.problems(report)).isEmpty();
      assertThat(desk.text("main.pdf")).contains("first = 1", "third = 3");
      assertThat(desk.inputs(report)).filteredOn(name -> !name.startsWith("..")).isEqualTo(own);

      desk.edit("main.tex", "first", "second");
      Result quick = desk.rebuild("main.tex");
      assertThat(TexProject.wasQuick(quick)).isTrue();
      assertThat(desk.problems(desk.settle("main.tex", quick))).isEmpty();
      assertThat(desk.text("main.pdf")).contains("second = 1");

      desk.type("main.tex", "second", "typed");
      assertThat(desk.problems(desk.settle("main.tex", desk.rebuild("main.tex")))).isEmpty();
      assertThat(desk.text("main.pdf")).contains("typed = 1", "third = 3");

      desk.clean("main.tex");
      assertThat(desk.files()).isEqualTo(own);
    }
  }
}
