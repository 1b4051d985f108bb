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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine that waits after the preamble gives what a plain build would. */
class ResidentIT {
  private static final String BOOKS =
      """
      @book{oak, author={Oak, A.}, title={Acorns}, publisher={Grove}, year=2001}
      @book{elm, author={Elm, B.}, title={Seeds}, publisher={Grove}, year=2002}
      """;

  @TempDir Path temporary;

  @Test
  void anArticleIsQuickUntilItsReferencesChange() throws IOException {
    try (TexProject desk = new TexProject(temporary, "latexmk")) {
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
      assertSettlesAsCleanBuild(desk, "See 1, [1]");

      desk.edit("refs.bib", "Acorns", "Galls");
      assertThat(desk.rebuild("main.tex").provisional()).isFalse();
      assertThat(desk.text("main.pdf")).contains("Galls");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"latexmk", "pdflatex"})
  void aBookWithChaptersAndAnOutputFolder(String program) throws IOException {
    try (TexProject desk = new TexProject(temporary, program)) {
      desk.output = "build/main.pdf";
      desk.write("refs.bib", BOOKS);
      desk.write("parts/a.tex", "\\chapter{Roots}\nSee chapter \\ref{b} and \\cite{oak}.\n");
      desk.write("parts/b.tex", "\\chapter{Leaves}\\label{b}\n\nGreen.\\par\n");
      desk.write(
          "main.tex",
          article(
                  "\\includeonly{parts/a,parts/b}",
                  "\\tableofcontents\\include{parts/a}\\include{parts/b}\\bibliographystyle{plain}\\bibliography{refs}")
              .replace("article", "book"));
      desk.rebuild("main.tex");
      desk.edit("parts/b.tex", "\\chapter", "\\chapter{Bark}\\cite{elm}\\chapter");
      assertSettlesAsCleanBuild(desk, "See chapter 3 and [2]");

      desk.edit("parts/b.tex", "Green", "Red");
      assertThat(wasQuick(desk.rebuild("main.tex"))).isTrue();
      assertThat(desk.roundTrip("build/main.pdf", "parts/b.tex", 3)).isEqualTo("parts/b.tex:3");
      assertThat(desk.files()).doesNotContain("main.pdf", "main.aux", "parts/a.aux");
    }
  }

  @Test
  @Tag("slow")
  void beamer() throws IOException {
    try (TexProject desk = new TexProject(temporary, "latexmk")) {
      desk.write(
          "main.tex",
          article("", "\\begin{frame}[fragile]\nOf \\inserttotalframenumber\n\\end{frame}\n%more")
              .replace("article", "beamer"));
      desk.rebuild("main.tex");
      desk.edit("main.tex", "%more", "\\begin{frame}Last\\end{frame}");
      assertSettlesAsCleanBuild(desk, "Of 2");

      desk.edit("main.tex", "Of ", "Of \\oops ");
      assertThat(desk.problems(desk.rebuild("main.tex")))
          .containsExactly("main.tex:5 [\\oops] error: Undefined control sequence \\oops");
    }
  }

  @Test
  @Tag("slow")
  void biblatex() throws IOException {
    try (TexProject desk = new TexProject(temporary, "latexmk")) {
      desk.write("refs.bib", BOOKS);
      desk.write(
          "main.tex",
          article(
              "\\usepackage{biblatex}\\addbibresource{refs.bib}",
              "Read \\cite{oak}.\\printbibliography"));
      desk.rebuild("main.tex");
      desk.edit("main.tex", "Read", "Skim");
      Result body = desk.rebuild("main.tex");
      assertThat(wasQuick(body) && !body.provisional()).isTrue();
      desk.edit("main.tex", "{oak}", "{oak,elm}");
      assertSettlesAsCleanBuild(desk, "Seeds");
    }
  }

  @Test
  @Tag("slow")
  void subfiles() throws IOException {
    try (TexProject desk = new TexProject(temporary, "latexmk")) {
      desk.write(
          "main.tex", article("\\usepackage{subfiles}", "See \\ref{in}.\\subfile{sub/part}"));
      desk.write("sub/near.tex", "Near.\n");
      desk.write(
          "sub/part.tex",
          article("", "\\section{In}\\label{in}\\input{near}")
              .replace("{article}", "[../main]{subfiles}"));
      desk.rebuild("main.tex");
      desk.edit("sub/part.tex", "\\section", "\\section{Before}\\section");
      assertSettlesAsCleanBuild(desk, "See 2");
    }
  }

  @ParameterizedTest
  @CsvSource({"xelatex, XeTeX", "lualatex, LuaHBTeX"})
  void theOtherEngines(String engine, String banner) throws IOException {
    try (TexProject desk = new TexProject(temporary, "latexmk")) {
      desk.typing = true;
      desk.write("é/ü.tex", "Old.\n");
      desk.write(
          "main.tex",
          "% !TEX program = " + engine + "\n" + article("", "Déjà vu.\n\n\\input{é/ü}"));
      desk.rebuild("main.tex");
      desk.type("é/ü.tex", "Old", "Naïve");
      Result report = desk.rebuild("main.tex");
      assertThat(wasQuick(report) && !report.provisional()).isTrue();
      assertThat(report.outcome().stdout()).startsWith("This is " + banner);
      assertThat(desk.text("main.pdf")).contains("Déjà vu", "Naïve");
      assertThat(desk.roundTrip("main.pdf", "main.tex", 5)).isEqualTo("main.tex:5");
      assertThat(desk.roundTrip("main.pdf", "é/ü.tex", 1)).isEqualTo("é/ü.tex:1");
    }
  }

  @Test
  void aChangeToWhatThePreambleReadsDiscardsTheEngine() throws IOException {
    try (TexProject desk = new TexProject(temporary, "pdflatex")) {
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
    try (TexProject desk = new TexProject(temporary, "pdflatex")) {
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
    try (TexProject desk = new TexProject(temporary, "latexmk")) {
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
      assertThat(Disk.filesBelow(desk.cache)).isEmpty();
      desk.edit("main.tex", "Fine \\wrods", "Good words");
      assertThat(desk.compile("main.tex").problems()).isEmpty();
      assertThat(desk.text("main.pdf")).contains("Good words");
      assertThat(enginesOf(desk)).isEmpty();
    }
  }

  @Test
  void noEngineWaitsWhereItIsOffOrCannotServe() throws IOException {
    try (TexProject desk = new TexProject(temporary, "pdflatex")) {
      desk.write("main.tex", article("", "Words."));
      desk.resident = false;
      desk.rebuild("main.tex");
      assertThat(enginesOf(desk)).isEmpty();

      desk.resident = true;
      desk.write("head.tex", "\\documentclass{article}\\begin{document}\n");
      desk.write("main.tex", "\\def\\a{head}\\input{\\a}\nOther.\n\\end{document}\n");
      assertThat(desk.rebuild("main.tex").slowBecause())
          .startsWith("no source has \\begin{document}");
      assertThat(enginesOf(desk)).isEmpty();

      // The engine passes over the place where it is to wait.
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

  /** The edit shows at once, and then comes to the text that latexmk makes in a fresh folder. */
  private static void assertSettlesAsCleanBuild(TexProject desk, String expected) {
    Result quick = desk.rebuild("main.tex");
    assertThat(wasQuick(quick)).as(quick.outcome().text()).isTrue();
    assertThat(quick.provisional()).isTrue();
    Result full = desk.settle("main.tex", quick);
    assertThat(full.provisional()).isFalse();
    assertThat(desk.problems(full)).isEmpty();
    assertThat(desk.text(full.outputs().get(0).toString()))
        .contains(expected)
        .isEqualTo(desk.textOfCleanBuild());
  }
}
