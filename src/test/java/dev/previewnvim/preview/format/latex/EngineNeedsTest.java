package dev.previewnvim.preview.format.latex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.latex.log.LoggedNeeds;
import dev.previewnvim.preview.format.latex.project.DeclaredNeeds;
import dev.previewnvim.preview.format.latex.project.EngineNeed;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What in a source, or in a failed build, rules an engine out. */
class EngineNeedsTest {
  private static final Path FOLDER = Path.of("/nowhere").toAbsolutePath();

  private static String declared(String preamble) {
    Sources sources =
        new Sources(
            Map.of(
                FOLDER.resolve("main.tex"), preamble,
                FOLDER.resolve("fonts.tex"), "\\usepackage{fontspec}",
                FOLDER.resolve("mine.cls"), "\\LoadClass{article}\\RequirePackage{xeCJK}",
                FOLDER.resolve("wary.sty"), "\\ifpdftex\\endinput\\fi\\RequirePackage{fontspec}"));
    return describe(DeclaredNeeds.of(new Outline(FOLDER.resolve("main.tex"), FOLDER, sources)));
  }

  private static String describe(Optional<EngineNeed> need) {
    return need.map(found -> String.join(" ", found.engines()) + ": " + found.reason())
        .orElse("none");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\usepackage{amsmath, fontspec}                       | xelatex lualatex: it uses fontspec
          \\usepackage[math-style=ISO]{unicode-math}            | xelatex lualatex: it uses unicode-math
          \\usepackage{polyglossia}                             | xelatex lualatex: it uses polyglossia
          \\documentclass[fontset={fandol}]{ctexart}            | xelatex lualatex: it uses ctexart
          \\babelfont{rm}{Oak}                                  | xelatex lualatex: it uses \\babelfont
          \\documentclass{mine}                                 | xelatex: it uses xeCJK
          \\usepackage{fontspec}\\usepackage{luacode}           | lualatex: it uses luacode
          \\input{fonts}\\directlua{tex.print(1)}               | lualatex: it uses \\directlua
          \\newif\\ifdraft \\ifdraft x\\fi \\input fonts        | xelatex lualatex: it uses fontspec
          \\iftutex\\usepackage{fontspec}\\else\\relax\\fi      | none
          \\ifPDFTeX\\ifx a b\\fi\\else\\input{fonts}\\fi       | none
          \\ifthenelse{\\boolean{xetex}}{\\usepackage{fontspec}}{} | none
          \\ifx\\directlua\\undefined\\fi                       | none
          \\usepackage{wary}                                    | none
          \\providecommand\\directlua[1]{}                      | none
          \\verb+\\directlua+ % \\usepackage{fontspec}          | none
          \\input{ctex}                                         | none
          """)
  void inTheSources(String preamble, String expected) {
    assertThat(declared(preamble)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          pdflatex | oak: This needs XeTeX or LuaTeX.            | xelatex lualatex: it uses oak
          lualatex | oak: Please compile with XeLaTeX.           | xelatex: it uses oak
          xelatex  | oak: LuaTeX is required.                    | lualatex: it uses oak
          xelatex  | oak: This needs XeTeX or LuaTeX.            | none
          xelatex  | Undefined control sequence \\directlua      | lualatex: it uses \\directlua
          pdflatex | Undefined control sequence \\XeTeXinterchartoks | xelatex: it uses \\XeTeXinterchartoks
          pdflatex | Undefined control sequence \\XeLaTeX        | none
          pdflatex | Undefined control sequence \\XeTeX          | none
          pdflatex | File `a.sty' not found. (in ctex-engine-pdftex.def:9) | xelatex lualatex: it uses ctex
          pdflatex | File `luatex.png' not found.                | none
          xelatex  | fontspec: The font "Oak" cannot be found.   | lualatex: xelatex lacks the font Oak
          lualatex | fontspec: The font "Oak" cannot be found.   | none
          """)
  void inTheErrors(String engine, String error, String expected) {
    assertThat(describe(LoggedNeeds.of(engine, List.of(error), ""))).isEqualTo(expected);
  }
}
