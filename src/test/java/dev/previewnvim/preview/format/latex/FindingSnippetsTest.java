package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.snippets.Snippet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FindingSnippetsTest {
  private SnippetDesk desk;

  @BeforeEach
  void open(@TempDir Path temporary) {
    desk = new SnippetDesk(new TexProject(temporary, "latexmk"), new Latexmk().snippets());
  }

  @AfterEach
  void close() throws IOException {
    desk.close();
  }

  private List<String> found(String preamble, String body) {
    desk.project.write("main.tex", article(preamble, body));
    return desk.find("main.tex").stream().map(Snippet::source).toList();
  }

  @Test
  void findsFormulasAmongLookalikes() {
    assertThat(
            found(
                "\\title{$no$}",
                """
                \\$5 $a$$b$ and \\\\[2pt] \\(c\\) $$d$$ \\[e\\] \\ensuremath{f} % $no$
                \\verb$no$ \\url{a%20$no} \\lstinline|$no| $g \\text{ if $h$}
                % a comment does not end the paragraph
                $ \\newcommand{\\x}[1]{$no$} \\def\\y{\\[no\\]} \\index{$no$}
                \\begin{align*} i \\text{$no$} \\end{align*}
                \\begin{tikzpicture}\\node{$no$};\\end{tikzpicture}
                """))
        .containsExactly(
            "$a$",
            "$b$",
            "\\(c\\)",
            "$$d$$",
            "\\[e\\]",
            "\\ensuremath{f}",
            "$g \\text{ if $h$}\n% a comment does not end the paragraph\n$",
            "\\begin{align*} i \\text{$no$} \\end{align*}",
            "\\begin{tikzpicture}\\node{$no$};\\end{tikzpicture}");
  }

  @Test
  void listsTheSnippetsInsideAFloatAfterIt() {
    found(
        "",
        "é \\begin{figure}\\includegraphics[width=1cm]{a}\\begin{tabular}{>{$}l<{$}}\\end{tabular}$x$\\ref{b}\\end{figure}");
    assertThat(desk.find("main.tex"))
        .extracting(snippet -> snippet.kind() + " " + snippet.span().column())
        .containsExactly(
            "FIGURE 3", "FIGURE 17", "FIGURE 47", "INLINE_FORMULA 86", "ON_REQUEST 89");
  }

  @Test
  void anUnclosedDelimiterSparesTheOtherFormulas() {
    assertThat(
            found(
                "",
                """
                $open and $a$ or $b$

                \\[ open $c$ \\textbf{$open} $\\frac{d$ $e$

                \\] \\begin{equation} open \\begin{equation}f\\end{equation}
                """))
        .containsExactly(
            "$a$", "$b$", "$c$", "$\\frac{d$", "$e$", "\\begin{equation}f\\end{equation}");
  }

  @Test
  void knowsTheDocumentsShorthands() {
    desk.project.write(
        "own.sty",
        """
        \\newcommand{\\be}{\\begin{equation}}\\def\\ee{\\end{equation}}
        \\def\\ba#1\\ea{\\begin{align}#1\\end{align}}
        \\newenvironment{small*}{\\small\\csname gather*\\endcsname}{\\csname endgather*\\endcsname}
        \\NewDocumentEnvironment{eq}{o}{\\be}{\\ee}
        \\newcommand\\set[2][x]{\\ensuremath{#1#2}\\xspace}
        \\newcommand\\both{$a$ and $b$}
        """);
    assertThat(
            found(
                "\\usepackage{own}",
                "\\be a\\ee \\ba b\\ea \\begin{small*}c\\end{small*} \\begin{eq}d\\end{eq} \\set[y]{e} \\both"))
        .containsExactly(
            "\\be a\\ee",
            "\\ba b\\ea",
            "\\begin{small*}c\\end{small*}",
            "\\begin{eq}d\\end{eq}",
            "\\set[y]{e}");
  }

  @Test
  void findsNothingInAFileOfThePreamble() {
    desk.project.write("main.tex", "\\documentclass{book}\\input{macros}\\input{body}");
    desk.project.write("macros.tex", "\\title{$a$}");
    desk.project.write("body.tex", "$b$\\begin{document}\\input{one}\\end{document}");
    desk.project.write("one.tex", "$c$");
    assertThat(desk.find("macros.tex")).isEmpty();
    assertThat(desk.find("body.tex")).isEmpty();
    assertThat(desk.find("one.tex")).hasSize(1);
  }

  @Test
  void theContextFollowsWhatCanChangeThePicture() {
    TexProject project = desk.project;
    project.write(
        "main.tex", article("\\usepackage{own}", "\\input{one}\n\\input{two}\n\\def\\late{1}"));
    project.write("own.sty", "\\def\\a{1} % remark\n");
    project.write(
        "one.tex", "words $x$ \\parindent=1pt\n\\begin{align}p\\end{align}\\tikzstyle{s}=[red]\n");
    project.write(
        "two.tex",
        "prose \\def\\b{1} \\begin{figure}\\includegraphics{a}\\end{figure} \\def\\c{1}");
    project.write("a.png", "old");
    Supplier<String> context = () -> desk.find("two.tex", "figure").context();
    String first = context.get();
    BiFunction<String, String, String> after =
        (file, change) -> {
          project.type(
              file,
              change.substring(0, change.indexOf('>')),
              change.substring(change.indexOf('>') + 1));
          String changed = context.get();
          project.unsaved.clear();
          return changed;
        };
    assertThat(
            List.of(
                after.apply("main.tex", "late{1}>late{2}"),
                after.apply("own.sty", "remark>other\n% more"),
                after.apply("one.tex", "words>other words\n\n$y$"),
                after.apply("one.tex", "$x$>$\\alpha$"),
                after.apply("one.tex", "}p>}\\frac12"),
                after.apply("two.tex", "prose>% note\n"),
                after.apply("two.tex", "c{1}>c{2}")))
        .containsOnly(first);
    assertThat(
            List.of(
                after.apply(
                    "main.tex", "\\documentclass>% !TEX program = xelatex\n\\documentclass"),
                after.apply("own.sty", "{1}>{2}"),
                after.apply("one.tex", "$x$>$\\gdef\\a{}$"),
                after.apply("one.tex", "1pt>2pt"),
                after.apply("one.tex", "red>blue"),
                after.apply("one.tex", "}p>}p\\\\q"),
                after.apply("two.tex", "b{1}>b{2}")))
        .doesNotContain(first);
    project.write("main.aux", "\\relax");
    assertThat(context.get()).isEqualTo(first);
    project.write("a.png", "newer");
    assertThat(context.get()).isNotEqualTo(first);
    assertThat(desk.converter.find(desk.job("two.tex")).inputs())
        .contains(project.path("a.png"), project.path("own.sty"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "${",
        "$a ",
        "\\def\\a{",
        "\\[",
        "[",
        "\\url{%",
        "\\begin{math}",
        "\\a=",
        "\\ensuremath{"
      })
  @Timeout(30)
  void copesWithALongRunOfUnclosedText(String piece) {
    assertThat(found("", piece.repeat(50_000) + "\n\n$z$")).endsWith("$z$");
  }
}
