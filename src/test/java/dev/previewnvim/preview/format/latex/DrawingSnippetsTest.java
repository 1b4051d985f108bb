package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.previewnvim.preview.format.latex.snippet.TexSnippets;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("tools")
class DrawingSnippetsTest {
  private TexProject project;
  private SnippetDesk desk;

  @BeforeEach
  void open(@TempDir Path temporary) {
    project = LightTex.project(temporary, "my thesis", "pdflatex");
    desk = new SnippetDesk(project, new Pdflatex().snippets());
  }

  @AfterEach
  void close() throws IOException {
    desk.close();
  }

  @Test
  void drawsWithTheMacrosAndCountersOfTheLine() throws IOException {
    project.write(
        "main.tex",
        article(
            "\\usepackage{amsmath,longtable,tabularx}\\includeonly{}\\def\\make#1{\\gdef#1{made}}\\def\\dir{.}",
            "\\include{one}\n\\input{two}"));
    project.write(
        "one.tex",
        "\\make\\m\\input{\\dir/hidden}\n\n\\begin{equation}a\\end{equation}\\newpage\n");
    project.write("hidden.tex", "\\def\\h{old}");
    project.write(
        "two.tex",
        """
        \\section{On $\\m$}\\footnote{$f$} {\\def\\m{local}$\\m$} \\ifx ab$never$\\fi

        \\begin{align}\\h&=b\\\\c&=\\ref{r}\\end{align}
        \\begin{figure}F\\caption{C $y$}\\end{figure}
        \\begin{longtable}{l}foot\\endfoot row\\end{longtable}
        \\[\\hbox to 30cm{\\hfill wide}\\] $\\char200$
        """);
    assertThat(desk.drawAll("two.tex"))
        .satisfiesExactly(
            each -> assertThat(each).isEqualTo("made"),
            each -> assertThat(each).isEqualTo("f"),
            each -> assertThat(each).isEqualTo("local"),
            each -> assertThat(each).startsWith("never warning: TeX skips this place"),
            each -> assertThat(each).isEqualTo("old=b(2)c=??(3) warning: Reference `r' undefined."),
            each -> assertThat(each).isEqualTo("FFigure1:Cy"),
            each -> assertThat(each).isEqualTo("rowfoot"),
            each -> assertThat(each).isEqualTo("wide"),
            each -> assertThat(each).contains("warning: Missing character"));
    Rendering.PdfPart note =
        (Rendering.PdfPart) desk.render("two.tex", desk.find("two.tex", "$f$"));
    assertThat(note.metrics().fontSize()).isCloseTo(8, within(0.1));
    assertThat(project.files()).containsExactly("hidden.tex", "main.tex", "one.tex", "two.tex");

    Snippet before = desk.find("two.tex", "align");
    project.write("hidden.tex", "\\def\\h{newer}");
    assertThat(desk.find("two.tex", "align").key()).isNotEqualTo(before.key());
    project.write("main.aux", "\\relax\\newlabel{r}{{7}{1}}\n");
    project.type("one.tex", "\\newpage", "\\stepcounter{equation}");
    assertThat(desk.draw("two.tex", desk.find("two.tex", "align"))).isEqualTo("newer=b(3)c=7(4)");
    assertThat(desk.draw("one.tex", desk.find("one.tex", "equation"))).isEqualTo("a(1)");
  }

  @Test
  void aBrokenSnippetSparesTheOthers() throws IOException {
    project.write(
        "main.tex",
        article(
            "",
            """
            \\undefined $a$ $\\foo$ $\\frac{a}$ $\\left(a$ $\\sqrt[3$ $b$

            \\begin{equation}\\frac{a\\end{equation}

            \\begin{equation}c\\end{equation}
            """));
    assertThat(desk.drawAll("main.tex"))
        .satisfiesExactly(
            each -> assertThat(each).isEqualTo("a"),
            each -> assertThat(each).isEqualTo("failure: Undefined control sequence \\foo"),
            each -> assertThat(each).startsWith("failure: "),
            each -> assertThat(each).isEqualTo("failure: Missing \\right. inserted"),
            each -> assertThat(each).startsWith("failure: Paragraph ended before"),
            each -> assertThat(each).isEqualTo("b"),
            each -> assertThat(each).isEqualTo("failure: Missing }"),
            each -> assertThat(each).isEqualTo("c(2)"));
    assertThat(desk.draw("main.tex", desk.find("main.tex", "}c"))).isEqualTo("c(2)");
  }

  @Test
  void namesTheFileAndLineOfAnErrorElsewhere() throws IOException {
    project.write("main.tex", article("\\oops", "$a$\n\n\\input{absent}\n$b$"));
    assertThat(desk.drawAll("main.tex"))
        .satisfiesExactly(
            each ->
                assertThat(each)
                    .isEqualTo("a warning: main.tex:2: Undefined control sequence \\oops"),
            each -> assertThat(each).isEqualTo("failure: main.tex:6: File `absent.tex' not found"));
    project.type("main.tex", "\\oops", "\\input{gone}");
    assertThat(desk.drawAll("main.tex"))
        .containsOnly("failure: main.tex:2: File `gone.tex' not found");
    project.type("main.tex", "\\oops", "\n\\usepackage{nosuch}");
    assertThat(desk.drawAll("main.tex"))
        .containsOnly("failure: main.tex:3: File `nosuch.sty' not found");
    project.type("main.tex", "$a$", "$\\foo$");
    assertThat(desk.draw("main.tex", desk.find("main.tex", "foo")))
        .endsWith("sequence \\foo; main.tex:2: Undefined control sequence \\oops");
  }

  @Test
  void drawsAChosenRange() throws IOException {
    project.write(
        "main.tex", article("\\def\\m{M}", "One \\m{} % remark\ntwo \\[ x^2+\\m \\] and $open"));
    assertThat(desk.draw("main.tex", desk.select("main.tex", "One \\m{} % remark")))
        .isEqualTo("OneM");
    assertThat(desk.draw("main.tex", desk.select("main.tex", "x^2+"))).isEqualTo("x2+");
    assertThat(desk.draw("main.tex", desk.select("main.tex", "$open")))
        .isEqualTo("failure: Missing $");
    assertThat(desk.draw("main.tex", desk.select("main.tex", "\\def\\m{M}")))
        .contains("failure", "body");
  }

  @Test
  void endsAnEndlessMacro() throws IOException {
    desk =
        new SnippetDesk(
            project, new TexSnippets(new PresetForSnippets(new Pdflatex()), Duration.ofSeconds(2)));
    project.write("main.tex", article("\\def\\spin{\\spin}", "$a$ $\\spin$ $b$\n\n$c$"));
    assertThat(desk.drawAll("main.tex"))
        .containsExactly(
            "a",
            "failure: TeX was stopped after 2 seconds without progress. A macro here may be endless",
            "b",
            "c");
    assertThat(desk.draw("main.tex", desk.find("main.tex", "c"))).isEqualTo("c");

    project.type("main.tex", "$b$", "$\\spin b$");
    Snippet hindered = desk.find("main.tex", "c");
    assertThat(desk.draw("main.tex", hindered))
        .contains("failure", "above this place may be endless");
    project.unsaved.clear();
    assertThat(desk.find("main.tex", "c").key()).isNotEqualTo(hindered.key());

    Runner cancelled = project.runner();
    cancelled.cancel();
    assertThatThrownBy(
            () ->
                desk.converter.draw(
                    desk.job("main.tex"), List.of(desk.find("main.tex", "spin")), cancelled))
        .isInstanceOf(CancellationException.class);
    assertThat(desk.draw("main.tex", desk.find("main.tex", "a"))).isEqualTo("a");
  }

  @Test
  void worksWithoutCheckpointsAndInAnyEncoding() throws IOException {
    project.standIn(
        "pdflatex", "unset LD_PRELOAD\nexec '" + TestTools.program("pdflatex") + "' \"$@\"\n");
    project.extraArgs.add("-halt-on-error");
    project.write(
        "main.tex", "\uFEFF" + article("", "\\input{one}\n\n\\input{two}").replace("\n", "\r\n"));
    project.write("one.tex", "\\def\\m{ß}\\oops\r\n\r\nß $\\mbox{\\m}$\r\n".getBytes(ISO_8859_1));
    project.write("two.tex", "ß\n\n$\\mbox{\\m ø}$".getBytes(UTF_16));
    assertThat(desk.drawAll("one.tex")).containsExactly("ß");
    assertThat(desk.drawAll("two.tex")).containsExactly("ßø");
    assertThat(desk.drawAll("one.tex")).containsExactly("ß");
  }

  @Test
  void convertsAnEpsPictureOutsideTheProject() throws IOException {
    project.write("art/a.eps", "%!PS");
    Path converted = project.write("../converted.pdf", project.picture());
    project.standIn("repstopdf", "cp '" + converted + "' \"${1#--outfile=}\"\n");
    project.write("main.tex", article("\\usepackage{graphicx}", "\\includegraphics{art/a}"));
    assertThat(desk.drawAll("main.tex")).containsExactly(".");
    assertThat(project.files()).containsExactly("art/a.eps", "main.tex");

    desk.converter.close();
    Path outdated = project.write("art/a-eps-converted-to.pdf", "outdated");
    Files.setLastModifiedTime(outdated, FileTime.fromMillis(1_000_000));
    assertThat(desk.drawAll("main.tex")).containsExactly(".");
    assertThat(outdated).hasContent("outdated");
  }

  @Test
  void switchesToTheEngineThatAnErrorAsksFor() throws IOException {
    project.write(
        "main.tex", article("\\XeTeXinterchartokenstate0", "$\\ifdefined\\XeTeXversion xe\\fi$"));
    assertThat(desk.drawAll("main.tex")).containsExactly("xe");
  }
}
