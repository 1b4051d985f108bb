package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static dev.previewnvim.preview.format.latex.TexProject.wasQuick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine that waits after the preamble gives what a plain build would. */
class ResidentIT {
  private static final String BOOKS =
      """
      @book{oak, author={Oak, A.}, title={Acorns}, publisher={Grove}, year=2001}
      @book{elm, author={Elm, B.}, title={Seeds}, publisher={Grove}, year=2002}
      """;

  private static final String REFERENCES =
      "[1] B. Elm. Seeds. Grove, 2002. [2] A. Oak. Acorns. Grove, 2001.";

  @TempDir Path temporary;

  @Test
  void anArticleIsQuickUntilItsReferencesChange() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write("refs.bib", BOOKS);
      desk.write(
          "main.tex",
          article(
              "\\usepackage{makeidx,hyperref}\\makeindex",
              """
              \\tableofcontents
              \\section{One}\\label{one}
              First words \\cite{oak}\\index{oak}.

              Second paragraph.
              \\bibliographystyle{plain}\\bibliography{refs}\\printindex"""));
      assertThat(wasQuick(desk.rebuild("main.tex"))).isFalse();

      desk.edit("main.tex", "First", "Early");
      Result body = desk.rebuild("main.tex");
      assertThat(wasQuick(body)).isTrue();
      assertThat(body.provisional()).isFalse();
      assertThat(desk.text("main.pdf")).contains("Early words [1]");
      assertThat(desk.roundTrip("main.pdf", "main.tex", 8)).isEqualTo("main.tex:8");
      assertThat(desk.inputs(body)).contains("main.tex", "refs.bib").doesNotContain("main.bbl");
      assertThat(desk.read("main.log"))
          .contains("(./main.tex")
          .doesNotContain(desk.cache.toString());

      desk.edit(
          "main.tex", "Second", "\\section{Two}See \\ref{one}, \\cite{elm}\\index{elm}. Second");
      assertThat(settledText(desk)).contains("See 1, [1]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"latexmk", "pdflatex"})
  void aBookWithChaptersASubfileAndAnOutputFolder(String program) throws IOException {
    try (TexProject desk = LightTex.project(temporary, program)) {
      desk.output = "build/main.pdf";
      desk.write("refs.bib", BOOKS);
      desk.write("parts/a.tex", "\\chapter{Roots}\nSee \\ref{b}, \\ref{in} and \\cite{oak}.\n");
      desk.write("parts/b.tex", "\\chapter{Leaves}\\label{b}\n\nGreen.\\par\n");
      desk.write("sub/near.tex", "Near.\n");
      desk.write(
          "sub/part.tex",
          article("", "\\section{In}\\label{in}\\input{near}")
              .replace("{article}", "[../main]{subfiles}"));
      desk.write(
          "main.tex",
          article(
                  "\\usepackage{subfiles}\\includeonly{parts/a,parts/b}",
                  "\\tableofcontents\\include{parts/a}\\include{parts/b}\\subfile{sub/part}"
                      + "\\bibliographystyle{plain}\\bibliography{refs}")
              .replace("article", "report"));
      desk.rebuild("main.tex");
      desk.edit("parts/b.tex", "\\chapter", "\\chapter{Bark}\\cite{elm}\\chapter");
      desk.edit("sub/part.tex", "\\section", "\\section{Before}\\section");
      assertThat(words(settledText(desk)))
          .isEqualTo(
              "Contents 1 Roots 2 2 Bark 3 3 Leaves 4 3.1 Before 5 3.2 In 5 1"
                  + " Chapter 1 Roots See 3, 3.2 and [2]. 2 Chapter 2 Bark [1] 3 Chapter 3 Leaves Green. 4"
                  + " 3.1 Before 3.2 In Near. 5 Bibliography "
                  + REFERENCES
                  + " 6");

      desk.edit("parts/b.tex", "Green", "Red");
      assertThat(wasQuick(desk.rebuild("main.tex"))).isTrue();
      assertThat(desk.roundTrip("build/main.pdf", "parts/b.tex", 3)).isEqualTo("parts/b.tex:3");
      assertThat(desk.files()).doesNotContain("main.pdf", "main.aux", "parts/a.aux");
    }
  }

  @Test
  void slidesSettleAndTheirFaultsAreOnTheirOwnLines() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write(
          "main.tex",
          article("", "\\begin{frame}[fragile]\nOf \\inserttotalframenumber\n\\end{frame}\n%more")
              .replace("article", "beamer"));
      desk.rebuild("main.tex");
      desk.edit("main.tex", "%more", "\\begin{frame}Last\\end{frame}");
      assertThat(words(settledText(desk))).isEqualTo("Of 2 Last");

      desk.edit("main.tex", "Of ", "Of \\oops ");
      desk.edit("main.tex", "Last", "\n$x_1$ \\_ \\label{a_b}\nsalt & sea\nsnake_case\n");
      assertThat(desk.problems(desk.rebuild("main.tex")))
          .containsExactly(
              "main.tex:5 [\\oops] error: Undefined control sequence \\oops",
              "main.tex:9 [&] error: Misplaced alignment tab character &.",
              "main.tex:10 [_] error: Missing $ inserted.");
    }
  }

  @Test
  void biblatex() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write("refs.bib", BOOKS);
      desk.write(
          "main.tex",
          article(
              "\\usepackage{biblatex}\\addbibresource{refs.bib}", "Read it.\\printbibliography"));
      desk.rebuild("main.tex");

      desk.edit("main.tex", " it.", " \\cite{oak,elm}.");
      assertThat(words(settledText(desk)))
          .isEqualTo("Read [2, 1]. References " + REFERENCES + " 1");

      desk.edit("main.tex", "Read", "Skim");
      Result body = desk.rebuild("main.tex");
      assertThat(wasQuick(body) && !body.provisional()).isTrue();

      desk.edit("refs.bib", "B.},", "B.}");
      String path = desk.env.get("PATH");
      desk.keepOnly("latexmk", "pdflatex", "kpsewhich");
      assertThat(desk.problems(desk.compile("main.tex")))
          .containsExactly(
              "main.tex:2 [refs.bib] error: biber was not found: install it, or add it to $PATH");
      desk.env.put("PATH", path);
      assertThat(desk.problems(desk.compile("main.tex")))
          .singleElement()
          .asString()
          .startsWith("refs.bib:2 [] error: biber: syntax error: found \"title\"");
    }
  }

  @Test
  void aChangeToWhatThePreambleReadsDiscardsTheEngine() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {
      desk.write(
          "mine.sty",
          "\\def\\name{hid}\\input{\\name den}\\def\\a{A1}\\InputIfFileExists{late.cfg}{}{}\n");
      desk.write("hidden.tex", "\\def\\b{B1}\n");
      desk.write("main.tex", article("\\def\\d{D1}\\usepackage{mine}\\def\\c{C1}", "\\a\\b\\c\\d"));
      desk.rebuild("main.tex");
      List<Runnable> changes =
          List.of(
              () -> desk.edit("mine.sty", "A1", "A2"),
              () -> desk.edit("hidden.tex", "B1", "B2"),
              () -> desk.edit("main.tex", "C1", "C2"),
              () -> desk.write("late.cfg", "\\def\\d{D2}\n"));
      for (Runnable change : changes) {
        change.run();
        assertThat(wasQuick(desk.rebuild("main.tex"))).isFalse();
      }
      assertThat(desk.text("main.pdf")).contains("A2B2C2D2");
    }
  }

  @Test
  void commentsInThePreambleMayChangeAndLinesStayTrue() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {
      desk.write("mine.sty", "\\PackageWarning{mine}{Hello}\n");
      desk.write(
          "main.tex",
          article(
              "% one\n% two\n% three\n\\usepackage{mine}", "First.\n\nSee \\ref{none}.\n\nLast."));
      desk.rebuild("main.tex");
      desk.edit("main.tex", "% one\n% two\n", "");
      desk.edit("mine.sty", "\n", "\n% more\n");
      Result fewer = desk.rebuild("main.tex");
      assertThat(wasQuick(fewer) && !fewer.provisional()).isTrue();
      assertThat(desk.problems(fewer)).anyMatch(problem -> problem.startsWith("main.tex:7 [none]"));
      assertThat(desk.roundTrip("main.pdf", "main.tex", 7)).isEqualTo("main.tex:7");
      assertThat(fewer.sourceMap().toOutput(new Place(desk.path("main.tex"), 4, 0)).orElseThrow())
          .isInstanceOfSatisfying(
              Target.OnPages.class,
              first -> assertThat(first.areas().get(0).top()).isLessThan(130));

      desk.edit("main.tex", "% three", "% a\n% b\n% c\n% d");
      Result more = desk.rebuild("main.tex");
      assertThat(wasQuick(more)).isTrue();
      assertThat(desk.problems(more)).anyMatch(problem -> problem.startsWith("main.tex:10 [none]"));
    }
  }

  @Test
  void aFailureKeepsTheLastGoodPdfAndAnUndoneEditIsBuiltAgain() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write("main.tex", article("", "Good words."));
      desk.rebuild("main.tex");
      desk.edit("main.tex", "Good", "Fine");
      desk.rebuild("main.tex");

      desk.edit("main.tex", "words", "\\wrods");
      Result failed = desk.rebuild("main.tex");
      assertThat(wasQuick(failed)).isTrue();
      assertThat(failed.outcome().succeeded()).isFalse();
      assertThat(desk.problems(failed))
          .containsExactly("main.tex:4 [\\wrods] error: Undefined control sequence \\wrods");
      assertThat(desk.text("main.pdf")).contains("Fine words");

      desk.release();
      assertThat(enginesOf(desk)).isEmpty();
      assertThat(Disk.filesBelow(desk.cache))
          .allMatch(file -> file.getParent().endsWith("results"));
      desk.edit("main.tex", "Fine \\wrods", "Good words");
      assertThat(desk.compile("main.tex").problems()).isEmpty();
      assertThat(desk.text("main.pdf")).contains("Good words");
      assertThat(enginesOf(desk)).isEmpty();
    }
  }

  @Test
  void anEngineThatPassesOverItsPlaceGivesWayToAFullBuild() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {

      desk.write("head.tex", "\\documentclass{article}\\begin{document}\n");

      desk.write(
          "main.tex", "\\input{head}\\ifx ab\\begin{document}\n\\fi One.\n\\end{document}\n");
      desk.rebuild("main.tex");
      desk.edit("main.tex", "One", "Two");
      assertThat(desk.rebuild("main.tex").slowBecause()).startsWith("TeX could not be paused");
      assertThat(desk.text("main.pdf")).contains("Two");
    }
  }

  private static List<ProcessHandle> enginesOf(TexProject desk) {
    return ProcessHandle.current()
        .descendants()
        .filter(child -> child.info().commandLine().orElse("").contains(desk.cache.toString()))
        .toList();
  }

  /**
   * Checks that the edit shows at once, and then settles on the text that latexmk makes in a fresh
   * folder. Returns that text.
   */
  private static String settledText(TexProject desk) {
    Result quick = desk.rebuild("main.tex");
    assertThat(wasQuick(quick)).as(quick.outcome().text()).isTrue();
    assertThat(quick.provisional()).isTrue();
    Result full = desk.settle("main.tex", quick);
    assertThat(full.provisional()).isFalse();
    assertThat(desk.problems(full)).isEmpty();
    String text = desk.text(full.outputs().get(0).toString());
    assertThat(text).isEqualTo(desk.textOfCleanBuild());
    return text;
  }

  /** Returns the text without its layout and without the dots of a table of contents. */
  private static String words(String text) {
    return text.replaceAll("( +\\.){2,}", "").replaceAll("\\s+", " ").strip();
  }
}
