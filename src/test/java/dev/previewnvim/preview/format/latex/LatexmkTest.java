package dev.previewnvim.preview.format.latex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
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

  @Tag("tools")
  @Test
  void aMissingSyncTexFileForcesARunOnlyIfThatCanHelp(@TempDir Path temporary) throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write("main.tex", TexProject.article("", "A"));
      desk.extraArgs.add("-synctex=0");
      assertThat(runsTex(desk)).isTrue();
      assertThat(runsTex(desk)).isFalse();
      assertThat(desk.path("main.synctex.gz")).doesNotExist();

      desk.extraArgs.clear();
      assertThat(runsTex(desk)).isTrue();
      assertThat(desk.path("main.synctex.gz")).exists();
      assertThat(runsTex(desk)).isFalse();

      Files.delete(desk.path("main.synctex.gz"));
      desk.write("latexmkrc", "$pdflatex = 'pdflatex %O -synctex=0 %S';");
      assertThat(runsTex(desk)).isTrue();
      assertThat(runsTex(desk)).isFalse();
    }
  }

  private static boolean runsTex(TexProject desk) {
    return desk.compile("main.tex").outcome().text().contains("This is pdfTeX");
  }
}
