package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static dev.previewnvim.support.Patience.soon;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.ResultFiles;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where results go, what is followed and what is cleaned, with the real tools. */
class ProjectIT {
  @TempDir Path temporary;

  @Test
  void latexmkrcChoosesEngineFoldersAndNameAndCleaningSparesTheUsersFiles() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write(
          "latexmkrc",
          """
          @default_files = ('src/thesis.tex');
          $pdf_mode = 5; $preview_continuous_mode = 1;
          $out_dir = 'ou' . 't'; $aux_dir = 'tmp'; $emulate_aux = 1; $jobname = 'final';
          """);
      desk.write(
          "src/thesis.tex",
          article("", "\\include{src/one}\\bibliographystyle{plain}\\bibliography{refs}"));
      desk.write("src/one.tex", "\\def\\n{two}\\input{src/\\n}\\cite{k}\n");
      desk.write("src/two.tex", "Two.\n");
      desk.write("refs.bib", "@misc{k, author={Oak}, title={T}}\n");
      Stream.of("server.log", "out/figure.pdf", "tmp/final.notes", "src/thesis.pdf")
          .forEach(name -> desk.write(name, "mine"));
      List<String> own = desk.files();

      Result report = desk.compile("src/thesis.tex");
      assertThat(desk.problems(report)).isEmpty();
      assertThat(desk.names(report.outputs())).containsExactly("out/final.pdf");
      assertThat(desk.read("tmp/final.log")).startsWith("This is XeTeX");
      assertThat(desk.inputs(report))
          .containsExactly(
              "../config/latexmk/latexmkrc",
              "latexmkrc",
              "refs.bib",
              "src/one.tex",
              "src/thesis.tex",
              "src/two.tex");

      desk.clean("src/thesis.tex");
      assertThat(desk.files()).isEqualTo(own);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "my café.tex",
        "-it's \"50%\" #1 $x.tex",
        "notes",
        "notes.log",
        "notes.pdf",
        "paper.ltx"
      })
  void anyNameWorksAndTheSourceSurvives(String name) throws IOException {
    try (TexProject desk = LightTex.project(temporary, "-a b'c\" #%é", "latexmk")) {
      String text = article("", "\\input{part}\n\nSee \\ref{gone}.");
      desk.write(name, text);
      desk.write("part.tex", "Part.\n");
      List<String> own = desk.files();
      String pdf = desk.names(List.of(ResultFiles.beside(desk.path(name), "pdf"))).get(0);

      Result report = desk.compile(name);
      assertThat(desk.problems(report))
          .containsExactly(name + ":6 [gone] warning: Reference `gone' undefined.");
      assertThat(desk.names(report.outputs())).containsExactly(pdf);
      assertThat(desk.text(pdf)).contains("Part.");
      assertThat(desk.roundTrip(pdf, name, 6)).isEqualTo(name + ":6");

      desk.clean(name);
      assertThat(desk.files()).isEqualTo(own);
      assertThat(desk.read(name)).isEqualTo(text);
    }
  }

  @Test
  void theUsersOutputAndArgsAreHonoured() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write("main.tex", article("", "Words."));
      for (String output : List.of("../else where/paper.pdf", "dist/100% #1.pdf")) {
        desk.output = output;
        assertThat(desk.names(desk.compile("main.tex").outputs())).containsExactly(output);
        assertThat(desk.text(output)).contains("Words");
        desk.clean("main.tex");
        assertThat(desk.files()).containsExactly("main.tex");
      }
      desk.output = null;
      desk.args =
          List.of(
              "-pdf", "-outdir=made", "-interaction=batchmode", desk.path("main.tex").toString());
      assertThat(desk.names(desk.compile("main.tex").outputs())).containsExactly("made/main.pdf");
      assertThat(desk.text("made/main.pdf")).contains("Words");
    }
  }

  @Test
  void aDocumentCannotStartProgramsUnlessTheUserAllowsIt() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write(
          "main.tex",
          "% !TEX program = ./mine\n% !TEX options = -shell-escape\n"
              + article("", "Escape \\the\\pdfshellescape\\immediate\\write18{touch ran}"));
      assertThat(desk.compile("main.tex").outcome().succeeded()).isTrue();
      assertThat(desk.files()).doesNotContain("ran");

      desk.extraArgs.add("-shell-escape");
      desk.type("main.tex", "Escape", "Typed");
      String log = desk.read("main.log");
      desk.rebuild("main.tex");
      assertThat(desk.text("main.pdf")).contains("Typed 1");
      assertThat(desk.read("main.log")).isEqualTo(log);
    }
  }

  @Test
  void aFigureOrAShippedBibliographyIsNeverLost() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {
      desk.write("cover.pdf", "mine");
      desk.write("cover.tex", article("\\usepackage{graphicx}", "\\includegraphics{cover}"));
      desk.write(
          "main.bbl", "\\begin{thebibliography}{1}\\bibitem{k}Shipped.\\end{thebibliography}\n");
      desk.write(
          "main.tex", article("", "\\cite{k}\\bibliographystyle{plain}\\bibliography{absent}"));
      List<String> own = desk.files();
      desk.write("main.blg", "This is BibTeX\n");
      assertThatThrownBy(() -> desk.compile("cover.tex"))
          .isInstanceOf(Refusal.class)
          .hasMessageContaining("cover.pdf");
      assertThat(desk.compile("main.tex").problems()).isEmpty();
      assertThat(desk.text("main.pdf")).contains("[1] Shipped");
      desk.clean("main.tex");
      desk.clean("cover.tex");
      assertThat(desk.files()).isEqualTo(own);
    }
  }

  @Test
  void aCancelledOrFailedRunLeavesTheLastGoodResult() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      String good = article("", "\\section{A}\\label{a}Good \\ref{a}.");
      desk.write("main.tex", good);
      desk.compile("main.tex");

      desk.write("main.tex", article("", "Bad.\\newpage\\def\\x{\\x}\\x"));
      cancelWhen(desk, () -> !Disk.isWholePdf(desk.path("main.pdf")));
      assertThat(desk.text("main.pdf")).contains("Good 1");
      assertThat(desk.read("main.aux")).contains("newlabel{a}");

      desk.write("main.tex", article("", "Bad.\\newpage\\input{gone}"));
      assertThat(desk.compile("main.tex").outcome().succeeded()).isFalse();
      assertThat(desk.text("main.pdf")).contains("Good 1");

      desk.write("main.tex", article("", "Flawed\\oops"));
      assertThat(desk.compile("main.tex").outcome().succeeded()).isFalse();
      assertThat(desk.text("main.pdf")).contains("Good 1");
      desk.extraArgs.add("-f");
      desk.write("main.tex", article("", "Forced\\oops"));
      assertThat(desk.compile("main.tex").outcome().succeeded()).isFalse();
      assertThat(desk.text("main.pdf")).contains("Forced");
    }
  }

  @Test
  void ownFilesWithTheJobsNameSurviveLatexmkAndCleaning() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      String bibliography =
          "\\begin{thebibliography}{1}\\bibitem{a} By hand.\\end{thebibliography}\n";
      desk.write("main.tex", article("", "\\cite{a}\\input{\\jobname.bbl}"));
      desk.write("main.bbl", bibliography);
      desk.write("main.nav", "a satellite's orbit");
      desk.compile("main.tex");
      desk.clean("main.tex");
      assertThat(desk.files()).containsExactlyInAnyOrder("main.tex", "main.bbl", "main.nav");
      assertThat(desk.read("main.bbl")).isEqualTo(bibliography);
    }
  }

  @Test
  void anEngineThatIsEndedAtItsStartLeavesNothing() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {
      desk.standIn("pdflatex", ": > pdflatex$$.fls; exec sleep 600\n");
      desk.write("main.tex", article("", "Words."));
      desk.write("pdflatex1.fls", "mine");
      List<String> own = desk.files();
      cancelWhen(desk, () -> desk.files().size() > own.size());
      assertThat(desk.files()).isEqualTo(own);
    }
  }

  private static void cancelWhen(TexProject desk, Callable<Boolean> condition) {
    Runner runner = desk.runner();
    CompletableFuture<Result> build =
        CompletableFuture.supplyAsync(() -> desk.build("main.tex", Job.Kind.ONCE, runner));
    soon().until(condition);
    runner.cancel();
    assertThatThrownBy(build::join).hasCauseInstanceOf(CancellationException.class);
  }

  @Test
  void sourcesInAnyEncodingGiveTheSameText() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {
      desk.write(
          "main.tex",
          ("\uFEFF" + article("", "\\input{a}\\input{b}").replace("\n", "\r\n"))
              .getBytes(UTF_16LE));
      desk.write("a.tex", "Straße\r\n".getBytes(ISO_8859_1));
      desk.write("b.tex", "Maße\n".getBytes(UTF_16));
      assertThat(desk.compile("main.tex").problems()).isEmpty();
      assertThat(desk.text("main.pdf")).containsPattern("Straße +Maße");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"latexmk", "pdflatex"})
  void cleaningKeepsAPdfThatNoBuildMade(String program) throws IOException {
    try (TexProject desk = LightTex.project(temporary, program)) {
      desk.write("plot.tex", "\\includegraphics{figures/plot}\n");
      desk.write("plot.pdf", "%PDF-1.4 /Producer (cairo)\n%%EOF\n");
      assertThat(desk.compile("plot.tex").outcome().succeeded()).isFalse();
      desk.clean("plot.tex");
      assertThat(desk.files()).containsExactly("plot.pdf", "plot.tex");
    }
  }

  @Test
  void anIndexFollowsItsStyleAndNamesAMissingOne() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write("latexmkrc", "$makeindex = 'makeindex -s my.ist %O -o %D %S';");
      desk.write(
          "main.tex", article("\\usepackage{makeidx}\\makeindex", "A\\index{elm}\\printindex"));
      assertThat(desk.problems(desk.compile("main.tex")))
          .containsExactly("main.tex error: Index style file my.ist not found.");
      desk.write("my.ist", "delim_0 \" on \"\n");
      assertThat(desk.names(desk.rebuild("main.tex").inputs())).contains("my.ist");
      desk.edit("my.ist", "on", "at");
      desk.rebuild("main.tex");
      assertThat(desk.text("main.pdf")).contains("elm at 1");
    }
  }
}
