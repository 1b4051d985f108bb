package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static dev.previewnvim.preview.format.latex.TexProject.wasQuick;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unsaved text is built without a trace among the user's files. */
class TypingIT {
  @TempDir Path temporary;

  @Test
  void chaptersPreambleAndBibliographyComeFromBuffers() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.typing = true;

      desk.write("../shared/sign.tex", "Signed.\n");
      desk.write("refs.bib", "@misc{oak, author={Oak}, title={Acorns}}\n");
      desk.write("parts/a.tex", "\\section{A}\nSaved \\cite{oak}.\n");
      desk.write("art/dot.pdf", desk.picture());
      desk.write(
          "main.tex",
          article(
              "\\usepackage{graphicx}\\def\\who{Us}",
              "\\who\\includegraphics[width=1cm]{art/dot}\\include{parts/a}\\input{../shared/sign}"
                  + "\\bibliographystyle{plain}\\bibliography{refs}"));
      desk.rebuild("main.tex");
      Map<String, String> before = untouchable(desk);

      desk.type("parts/a.tex", "Saved", "Typed");
      desk.type("../shared/sign.tex", "Signed", "Sealed");
      Result typed = desk.rebuild("main.tex");
      assertThat(wasQuick(typed)).isTrue();
      assertThat(desk.text("main.pdf")).contains("Typed [1]", "Sealed");
      assertThat(desk.roundTrip("main.pdf", "parts/a.tex", 2)).isEqualTo("parts/a.tex:2");
      assertThat(desk.inputs(typed))
          .contains("parts/a.tex", "../shared/sign.tex", "art/dot.pdf", "refs.bib")
          .noneMatch(name -> name.contains("cache"));

      desk.type("parts/a.tex", "Saved", "\n\\emp");
      assertThat(desk.problems(desk.rebuild("main.tex")))
          .containsExactly("parts/a.tex:3 [\\emp] error: Undefined control sequence \\emp");

      desk.type("parts/a.tex", "Saved", "\\section{B}\\label{b}In \\ref{b}");
      desk.type("refs.bib", "Acorns", "Galls");
      desk.type("main.tex", "{Us}", "{Them}");
      assertThat(desk.settle("main.tex", desk.rebuild("main.tex")).problems()).isEmpty();
      assertThat(desk.text("main.pdf")).contains("Them", "In 2 [1]", "Galls");
      assertThat(untouchable(desk)).isEqualTo(before);

      desk.unsaved.clear();
      desk.settle("main.tex", desk.rebuild("main.tex"));
      assertThat(desk.text("main.pdf")).contains("Us", "Saved [1]", "Acorns");
      desk.release();
      assertThat(Disk.list(desk.cache.resolve("scratch"))).isEmpty();
    }
  }

  @Test
  void unsavedTextCannotWriteOverAFile() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {
      desk.write("notes.tex", "Mine.\n");
      desk.write("main.tex", article("%here", "\\input{notes}"));
      desk.type(
          "main.tex",
          "%here",
          "\\begin{filecontents*}[overwrite]{notes.tex}\nGone.\n\\end{filecontents*}");
      assertThat(desk.rebuild("main.tex").outcome().succeeded()).isTrue();
      assertThat(desk.text("main.pdf")).contains("Gone");
      assertThat(desk.read("notes.tex")).isEqualTo("Mine.\n");

      desk.unsaved.clear();
      desk.type("main.tex", "%here", "%gone");
      desk.settle("main.tex", desk.rebuild("main.tex"));
      assertThat(desk.text("main.pdf")).contains("Mine");
    }
  }

  @Test
  void latexmksOwnRulesRunOnUnsavedText() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.typing = true;
      desk.write(
          "latexmkrc",
          "use File::Copy; add_cus_dep('raw', 'done', 0, 'cook'); sub cook { !copy(\"$_[0].raw\", \"$_[0].done\") }\n");
      desk.write(
          "main.tex",
          article(
              "\\newwrite\\f\\immediate\\openout\\f=\\jobname.raw\\makeatletter",
              "Is \\immediate\\write\\f{saved}\\@input@{\\jobname.done}"));
      desk.rebuild("main.tex");
      assertThat(desk.text("main.pdf")).contains("Is saved");
      desk.type("main.tex", "saved", "typed");
      Result report = desk.settle("main.tex", desk.rebuild("main.tex"));
      assertThat(desk.text("main.pdf")).contains("Is typed");
      assertThat(desk.read("main.done")).isEqualTo("saved\n");
      assertThat(desk.inputs(report)).doesNotContain("main.done", "main.raw");
    }
  }

  @Test
  void aDeclaredEncodingIsKeptWhateverTheCacheIsCalled() throws IOException {
    try (TexProject desk = LightTex.project(temporary.resolve("#1 ~ 100%"), "pdflatex")) {
      String text = article("\\usepackage[latin1]{inputenc}", "Straße");
      desk.unsaved.put(
          desk.write("main.tex", text.getBytes(ISO_8859_1)), text.replace("Straße", "Maße"));
      desk.rebuild("main.tex");
      assertThat(desk.text("main.pdf")).contains("Maße");
    }
  }

  @ParameterizedTest
  @CsvSource({"., ./, ./refs", "build, ../, refs"})
  void latexmksHelpersFindStylesAndDatabases(String folder, String up, String database)
      throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.write(
          "latexmkrc",
          "$out_dir = '%s'; $makeindex = 'makeindex -s %smy.ist %%O -o %%D %%S';"
              .formatted(folder, up));
      desk.write("my.ist", "delim_0 \" on \"\n");
      desk.write("refs.bib", "@misc{oak, title={Acorns}}\n");
      desk.write("ch/a.tex", "Saved\\cite{oak}\\index{elm}\n");
      desk.write(
          "main.tex",
          article(
              "\\usepackage{makeidx}\\makeindex",
              "\\include{ch/a}\\bibliographystyle{plain}\\bibliography{%s}\\printindex"
                  .formatted(database)));
      desk.type("ch/a.tex", "Saved", "Typed");
      Result report = desk.compile("main.tex");
      assertThat(desk.problems(report)).noneMatch(problem -> problem.contains("error"));
      assertThat(report.outcome().text()).doesNotContain("preview-out");
      assertThat(desk.text(folder + "/main.pdf")).contains("Typed[1]", "Acorns", "elm on 1");
      assertThat(desk.inputs(report)).contains("my.ist");
    }
  }

  @Test
  void anIndexThatTheDocumentSortsKeepsItsStyle() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.typing = true;
      desk.write("my.ist", "delim_0 \" on \"\n");
      desk.write(
          "main.tex",
          article(
              "\\usepackage{imakeidx,hyperref}\\makeindex[options=-s my.ist]",
              "\\section{S}A\\index{elm}\\printindex"));
      desk.type("main.tex", "elm", "ash");
      desk.rebuild("main.tex");
      assertThat(desk.text("main.pdf")).contains("ash on 1");
      desk.type("main.tex", "A\\index{elm", "B\\index{ash");
      Result quick = desk.rebuild("main.tex");
      assertThat(wasQuick(quick) && !quick.provisional()).isTrue();
      assertThat(desk.text("main.pdf")).contains("B", "ash on 1");
      assertThat(untouchable(desk)).containsOnlyKeys("main.tex", "my.ist");
    }
  }

  /** All files but the result and latexmk's record of it. */
  private static Map<String, String> untouchable(TexProject desk) {
    return desk.files().stream()
        .filter(name -> !name.matches("main\\.(pdf|synctex\\.gz|fdb_latexmk)"))
        .collect(Collectors.toMap(name -> name, name -> Fingerprint.identity(desk.path(name))));
  }
}
