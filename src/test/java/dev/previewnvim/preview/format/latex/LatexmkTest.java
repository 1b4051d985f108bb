package dev.previewnvim.preview.format.latex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Job;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may choose latexmk's engine. */
class LatexmkTest {
  @ParameterizedTest
  @CsvSource({"-silent, 1;, false", "-pdf, 1;, true", "-silent, $pdf_mode = 1;, true"})
  void anOptionOrALatexmkrcLeavesTheSourcesNoChoice(
      String option, String rc, boolean fixed, @TempDir Path temporary) {
    TexProject desk = new TexProject(temporary, "latexmk");
    desk.write("main.tex", TexProject.article("\\usepackage{fontspec}", "A"));
    desk.write("latexmkrc", rc);
    desk.extraArgs.add(option);
    assertThat(new Latexmk().fixesEngine(desk.job("main.tex", Job.Kind.ONCE))).isEqualTo(fixed);
  }
}
