package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Result;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A document gets the engine that it needs, unless someone has named one. */
class EngineIT {
  private static final String FONTS =
      "\\usepackage[english]{babel}\\babelfont{rm}{Latin Modern Roman}";

  @TempDir Path temporary;

  private static Result builtBy(String banner, TexProject desk) {
    Result report = desk.compile("main.tex");
    assertThat(desk.read("main.log")).startsWith("This is " + banner);
    return report;
  }

  @Test
  void theSourcesChooseUnlessALatexmkrcOrACommentDoes() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write("main.tex", article(FONTS, "Größe"));
      Result report = builtBy("XeTeX", desk);
      assertThat(report.notice())
          .isEqualTo("main.tex is built with xelatex, because it uses \\babelfont");
      assertThat(desk.text("main.pdf")).contains("Größe");

      desk.write("main.tex", article("\\usepackage{fontspec}", "A"));
      desk.write("latexmkrc", "$pdf_mode = 1;");
      assertThat(builtBy("pdfTeX", desk).notice()).isNull();
      desk.write("latexmkrc", "1;");
      desk.write("main.tex", "% !TEX program = pdflatex\n" + desk.read("main.tex"));
      assertThat(builtBy("pdfTeX", desk).notice()).isNull();
    }
  }

  @Test
  void theLogChoosesForAnInstalledClassUntilThatIsGone() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {
      desk.env.put("TEXINPUTS", desk.path("../styles") + File.pathSeparator);
      desk.write("../styles/house.sty", "\\RequirePackage{iftex}\\RequireXeTeX\n");
      desk.write("main.tex", article("\\usepackage{house}", "First"));

      assertThat(desk.rebuild("main.tex").notice())
          .endsWith("with xelatex, because a class or a package asks for it");
      desk.edit("main.tex", "First", "Second");
      assertThat(TexProject.wasQuick(desk.rebuild("main.tex"))).isTrue();
      assertThat(desk.text("main.pdf")).contains("Second");

      desk.write(
          "main.tex", article("\\usepackage{iftex}\\iftutex\\usepackage{fontspec}\\fi", "A"));
      Result usual = builtBy("pdfTeX", desk);
      assertThat(usual.notice()).isNull();
      assertThat(usual.outcome().succeeded()).isTrue();
    }
  }

  @Test
  void luaTexTakesOverWhereXeTexLacksAFontThatCameWithTex() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {
      Path none =
          desk.write(
              "../fonts.conf",
              "<fontconfig><cachedir>%s</cachedir></fontconfig>".formatted(desk.cache));
      desk.env.put("FONTCONFIG_FILE", none.toString());
      desk.write("main.tex", article(FONTS, "Größe"));

      assertThat(builtBy("Lua", desk).notice())
          .endsWith("with lualatex, because xelatex lacks the font Latin Modern Roman");
      assertThat(desk.text("main.pdf")).contains("Größe");
    }
  }

  @Test
  void aMissingEngineIsNamed() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.keepOnly("latexmk", "pdflatex", "kpsewhich");
      desk.write("main.tex", article("\\usepackage{luacode}", "A"));

      assertThat(desk.problems(desk.compile("main.tex")))
          .containsExactly(
              "main.tex error: lualatex was not found: install it, or add it to $PATH");
    }
  }
}
