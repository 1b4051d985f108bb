package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static dev.previewnvim.preview.format.latex.TexProject.wasQuick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A long document's edited pages come first, and are those that its whole build has. */
class QuickPagesIT {
  @TempDir Path temporary;

  /** The result of the build whose draft was last checked. */
  private Result whole;

  /** Three paragraphs fill a page. */
  private static String pages(String name, int count) {
    return IntStream.range(0, 3 * count)
        .mapToObj(n -> name + n + ".\\rule{1pt}{2.2in}\n\n")
        .collect(Collectors.joining());
  }

  @Test
  void aBookWhoseBodyBeginsInAnotherFile() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {
      desk.typing = true;
      desk.write("head.tex", "\\documentclass{report}\n\\begin{document}\n");
      desk.write(
          "parts/a.tex", "\\chapter{One}\\label{one}\\newcommand\\late{Late}\n" + pages("a", 20));
      desk.write("parts/b.tex", ("\\chapter{Two}\n" + pages("b", 20)).replace("\n", "\r\n"));
      desk.write(
          "main.tex",
          "\\input{head}\n\\include{parts/a}\n\\include{parts/b}\nFinis.\n\\end{document}\n");
      desk.rebuild("main.tex");

      desk.lookAt("parts/b.tex", "b20.");
      desk.type("parts/b.tex", "b20.", "\\late\\ in \\ref{one}.");
      assertThat(assertDraftIsTrue(desk, "Late in 1.").count()).isBetween(28, 32);

      desk.type("parts/b.tex", "b20.", "\\lost");
      assertThat(desk.rebuild("main.tex").outcome().succeeded()).isFalse();
      assertThat(desk.drafts)
          .singleElement()
          .satisfies(
              draft -> {
                assertThat(draft.pages()).isNull();
                assertThat(draft.errors())
                    .extracting(Problem::summary)
                    .containsExactly("b.tex:42: Undefined control sequence \\lost");
              });

      // These are above the place where the engine waits, the second on a file's first line.
      desk.type("parts/b.tex", "b20.", "b20.");
      desk.rebuild("main.tex");
      desk.type("parts/a.tex", "{One}", "{First}");
      assertThat(assertDraftIsTrue(desk, "First").count()).isLessThan(5);

      desk.type("main.tex", "Finis", "Ende");
      assertThat(assertDraftIsTrue(desk, "Ende").count()).isEqualTo(Splice.TO_THE_END);
      desk.release();
      assertThat(Disk.filesBelow(desk.cache))
          .allMatch(file -> file.getParent().endsWith("results"));
    }
  }

  @ParameterizedTest
  @CsvSource({"latexmk, xelatex, XeTeX", "latexmk, lualatex, LuaHBTeX", "pdflatex, xelatex, XeTeX"})
  void subfilesWithTheOtherEngines(String program, String engine, String banner)
      throws IOException {
    try (TexProject desk = LightTex.project(temporary, program)) {
      desk.typing = true;
      desk.write("é/ü.tex", "Some old words.\\par\n");
      desk.type("é/ü.tex", "old", "new");
      desk.write(
          "sub/é.tex", article("", pages("a", 5)).replace("{article}", "[../main]{subfiles}"));
      desk.write(
          "main.tex",
          "% !TEX program = "
              + engine
              + "\n"
              + article(
                  "\\usepackage{subfiles}",
                  "Déjà vu.\n\n\\input{é/ü}\\newpage\n\\subfile{sub/é}\n" + pages("b", 28)));
      desk.rebuild("main.tex");

      desk.type("sub/é.tex", "a14.", "Naïve.");
      Splice pages = assertDraftIsTrue(desk, "Naïve");
      assertThat(pages.first() + pages.count() - 1).isBetween(5, 9);
      Place typed = new Place(desk.path("sub/é.tex"), 31, 0);
      assertThat(desk.drafts.get(0).map().toOutput(typed))
          .isPresent()
          .isEqualTo(whole.sourceMap().toOutput(typed));
      assertThat(whole.provisional()).isFalse();
      assertThat(whole.outcome().stdout()).startsWith("This is " + banner);
      assertThat(desk.text("main.pdf")).contains("Déjà vu", "new words", "Naïve");
      assertThat(desk.roundTrip("main.pdf", "main.tex", 5)).isEqualTo("main.tex:5");
      assertThat(desk.roundTrip("main.pdf", "é/ü.tex", 1)).isEqualTo("é/ü.tex:1");
    }
  }

  @Test
  void withShellEscapeUnlessTheDocumentRunsProgramsItself() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "latexmk")) {
      desk.extraArgs.add("-shell-escape");
      // That package runs a program in the preamble and reads its answer, as it does for minted.
      desk.write(
          "main.tex",
          article("\\usepackage{ifplatform}", "Level \\the\\pdfshellescape.\n\n" + pages("a", 32)));
      desk.rebuild("main.tex");
      desk.lookAt("main.tex", "a40.");
      desk.edit("main.tex", "a40.", "Saved.");
      assertDraftIsTrue(desk, "Saved.");
      assertThat(desk.text("main.pdf")).contains("Level 1.");

      desk.write("word.txt", "Piped\n");
      desk.edit("main.tex", "a1.", "\\makeatletter\\@@input\"|cat word.txt\" ");
      Result piped = desk.rebuild("main.tex");
      assertThat(wasQuick(piped)).isTrue();
      assertThat(desk.drafts).isEmpty();
      assertThat(piped.slowBecause()).contains("runs programs of its own");
      assertThat(desk.text("main.pdf")).contains("Piped");
    }
  }

  private Splice assertDraftIsTrue(TexProject desk, String edit) {
    String before = Fingerprint.identity(desk.path("main.pdf"));
    whole = desk.rebuild("main.tex");
    assertThat(wasQuick(whole)).as(whole.outcome().text()).isTrue();
    assertThat(whole.slowBecause()).isNull();
    assertThat(desk.drafts).hasSize(1);
    assertThat(desk.pdfAtDraft).isEqualTo(before);
    Splice pages = desk.drafts.get(0).pages();
    assertThat(desk.textOf(pages)).contains(edit).isEqualTo(desk.textUnder(pages, "main.pdf"));
    return pages;
  }
}
