package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Problem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each problem lands on the words that caused it. */
class TexProblemsIT {
  private static final String BOOK =
      "@book{ok,\n author={A B}, title={T}, publisher={P}, year=2000}\n";

  @TempDir Path temporary;
  private TexProject desk;

  @BeforeEach
  void open() {
    desk = LightTex.project(temporary, "pdflatex");
  }

  /** Only the tests that depend on latexmk pay for its start. */
  private void useLatexmk() {
    desk = LightTex.project(temporary, "latexmk");
  }

  @AfterEach
  void close() throws IOException {
    desk.close();
  }

  private List<String> problemsOf(String preamble, String body) {
    desk.write("main.tex", article(preamble, body));
    Result report = desk.compile("main.tex");
    assertThat(report.outcome().succeeded())
        .isEqualTo(report.problems().stream().noneMatch(Problem::isError));
    return desk.problems(report);
  }

  @Test
  void errorsWarningsAndBoxesInSeveralFiles() {
    useLatexmk();
    desk.write("ch/one two.tex", "Fine.\n\\textbf{a\n\\oops b}\n\\ref{far}\n");
    desk.write("local.sty", "\\PackageError{local}{First line\\MessageBreak second}{}\n");
    assertThat(
            problemsOf(
                "\\usepackage[odd]{amsmath}\\usepackage{graphicx,local}\\def\\mine{\\inner}",
                """
                Café \\nope here. % \\nope
                \\input{ch/one two}
                \\begin{align}
                a &= \\alpah \\\\
                b &= 2
                \\end{align}
                \\mine \\label{here} \\ref{here} \\cite{who}
                \\includegraphics{nofig}
                Snow ☃ and & more
                \\hbox to 1pt{(}"""))
        .map(problem -> problem.replaceFirst("sty:\\d+\\)", "sty:N)"))
        .containsExactly(
            "main.tex:2 [amsmath] error: Unknown option `odd' for package `amsmath'. (in amsmath.sty:N)",
            "local.sty:1 [\\MessageBreak] error: local: First line second.",
            "main.tex:4 [\\nope] error: Undefined control sequence \\nope",
            "ch/one two.tex:3 [\\oops] error: Undefined control sequence \\oops",
            "main.tex:7 [\\alpah] error: Undefined control sequence \\alpah",
            "main.tex:2 [\\inner] error: Undefined control sequence \\inner",
            "main.tex:11 [nofig] error: File `nofig' not found.",
            "main.tex:12 [☃] error: Unicode character ☃ (U+2603) not set up for use with LaTeX.",
            "main.tex:12 [&] error: Misplaced alignment tab character &.",
            "ch/one two.tex:4 [far] warning: Reference `far' undefined.",
            "main.tex:10 [who] warning: Citation `who' undefined.",
            "main.tex:13 [] hint: Overfull \\hbox (2.8889pt too wide)");
  }

  @Test
  void warningsShowOnSuccessAlsoWhenNothingIsRebuilt() {
    useLatexmk();
    List<String> problems =
        problemsOf(
            "\\usepackage{url}",
            "A\\label{twice}\\label{twice}\n\\include{absent}\\PackageWarningNoLine{url}{No line}");
    assertThat(problems)
        .containsExactly(
            "main.tex:4 [twice] warning: Label `twice' multiply defined.",
            "main.tex:5 [absent] warning: No file absent.tex.",
            "main.tex:2 [url] warning: url: No line.");
    assertThat(desk.problems(desk.compile("main.tex"))).isEqualTo(problems);
  }

  @Test
  void aMissingPackageIsOnItsLineAndIsFoundOnceInstalled() {
    useLatexmk();
    desk.env.put("TEXINPUTS", desk.path("../styles") + File.pathSeparator);
    assertThat(problemsOf("\\usepackage{amsmath,nothere}\n\n\\usepackage{url}", "A"))
        .containsExactly("main.tex:2 [nothere] error: File `nothere.sty' not found.");
    desk.write("../styles/nothere.sty", "\n");
    Result report = desk.compile("main.tex");
    assertThat(report.outcome().succeeded()).isTrue();
    assertThat(desk.inputs(report)).contains("../styles/nothere.sty");
  }

  @Test
  void anOpenBraceIsReportedWhereItOpens() {
    desk.write("x.tex", "one\ntwo \\textbf{never \\emph{closed}\nthree\n");
    assertThat(problemsOf("", "\\input{x}"))
        .containsExactly(
            "x.tex:2 [{never \\emph{closed}] error: File ended while scanning use of \\textbf.");
  }

  @Test
  void anErrorDoesNotOutliveItsCauseInTheContents() {
    useLatexmk();
    assertThat(problemsOf("", "\\tableofcontents\\section{A \\protect\\oops}")).hasSize(1);
    assertThat(problemsOf("", "\\tableofcontents\\section{A}")).isEmpty();
  }

  @Test
  void bibtexErrorsAreInTheDatabase() {
    useLatexmk();
    String body = "\\cite{ok,bad}\n\\bibliographystyle{plain}\n\\bibliography{refs}";
    assertThat(problemsOf("", body))
        .anyMatch(problem -> problem.matches("main.tex:6 .refs. \\w+: File `refs.bib' not found."));
    desk.write("refs.bib", BOOK + "@misc{bad,\n author={A}\n title={T}}\n");
    assertThat(problemsOf("", body))
        .containsExactly("refs.bib:5 [] error: bibtex: I was expecting a `,' or a `}'");
    desk.write("refs.bib", BOOK + "@misc{bad,\n author={A},\n title={T & U}}\n");
    assertThat(problemsOf("", body))
        .singleElement()
        .asString()
        .startsWith("refs.bib:3 [bad] error: Misplaced alignment tab character &.");
    desk.edit("refs.bib", "&", "and");
    assertThat(problemsOf("", body)).isEmpty();
  }

  @Test
  void aFailureWithNoErrorInTheLogStillHasACause() {
    useLatexmk();
    assertThat(problemsOf("", "")).containsExactly("main.tex error: No pages of output");
    desk.write("latexmkrc", "$x = ;\n");
    assertThat(problemsOf("", "A"))
        .singleElement()
        .asString()
        .contains("latexmkrc", "syntax error");
  }

  @Test
  void whatIsLeftOpenInAChapterIsReportedWhereItBegins() {
    desk.write("a.tex", "A $b$ and\n$c \\$ % $\nd\n\nsnake_case\nmore\n\n\\begin{quote}\nText\n");
    desk.write("b.tex", "One\n\\iffalse\nTwo\n");
    desk.write("c.tex", "\\begin{verbatim}\n\\end{verbatim}\n\\begin{verbatim}\nThree\n");
    assertThat(problemsOf("", "\\input{a}\n\\input{b}"))
        .containsExactly(
            "a.tex:2 [$] error: Missing $ inserted.",
            "a.tex:5 [_] error: Missing $ inserted.",
            "b.tex:2 [\\iffalse] error: Incomplete \\iffalse; all text was ignored after line 2.",
            "a.tex:8 [\\begin{quote}] error: \\begin{quote} on input line 8 ended by \\end{document}.");
    assertThat(problemsOf("", "\\input{c}"))
        .singleElement()
        .asString()
        .startsWith("c.tex:3 [\\begin{verbatim}] error: File ended");
  }

  @Test
  void labelsAndFloatsAreWarnedOfWhereTheyStand() {
    useLatexmk();
    String figure = "\n\\begin{figure}[h]\\rule{1pt}{18cm}\\end{figure}";
    assertThat(
            problemsOf("\\usepackage{cleveref}", "\\label{a}\\label{a}\\rule{1pt}{9cm}\n" + figure))
        .containsExactly(
            "main.tex:4 [a] warning: Label `a' multiply defined.",
            "main.tex:6 [[h]] warning: `h' float specifier changed to `ht'.");
    assertThat(problemsOf("", "\\oops A"))
        .containsExactly("main.tex:4 [\\oops] error: Undefined control sequence \\oops");
  }

  @Test
  void aFaultInATableOrAFormulaIsOnItsRow() {
    String tab = " [&] error: Extra alignment tab has been changed to \\cr.";
    String right = " [\\left] error: Missing \\right. inserted.";

    assertThat(
            problemsOf(
                "\\usepackage{amsmath,tabularx}\\newcolumntype{T}{ll}\\newenvironment{mine}{\\tabularx{5cm}{T}}{\\endtabularx}",
                """
                \\begin{tabularx}{5cm}{|*{2}{>{\\bfseries}l}@{:}X|}
                a \\& b & \\shortstack{c\\\\d} & e \\\\
                \\multicolumn{2}{c}{a} & b & c \\\\
                \\end{tabularx}
                \\begin{align}
                a &= \\left( b \\right) & c & d \\\\
                b &= \\begin{cases} 1 & x \\\\
                  2 & y & z \\end{cases}
                \\end{align}
                \\begin{mine}
                a & b & c \\\\
                a & b \\\\ a & b
                \\end{mine}
                \\[ \\left( a
                  + \\left[ b \\right]
                \\]
                \\begin{align*}
                a &= \\left( b \\\\
                c &= d
                \\end{align*}
                \\begin{align}
                a &= x^2^3 \\\\
                b
                \\end{align}"""))
        .filteredOn(problem -> problem.contains("error"))
        .containsExactly(
            "main.tex:6" + tab,
            "main.tex:11" + tab,
            "main.tex:14" + tab,
            "main.tex:17" + right,
            "main.tex:21" + right,
            "main.tex:25 [^] error: Double superscript.");
  }

  @Test
  void aProblemWithAPageGoesToThatPagesSource() {
    desk.write(
        "ch.tex",
        "Plain words.\n\nFirst\\marginpar{a\\\\b\\\\c}\nsecond\\marginpar{d}\nend.\n\\newpage\n");
    String body =
        """
        \\pagenumbering{roman}Front\\newpage More\\newpage\\pagenumbering{arabic}One\\newpage
        \\input{ch}
        \\flushbottom Short

        page.\\pagebreak

        Last \\PackageWarningNoLine{elsewhere}{Nothing to point at}""";
    List<String> expected =
        List.of(
            "ch.tex:4 [\\marginpar] warning: Marginpar on page 2 moved.",
            "main.tex warning: elsewhere: Nothing to point at.",
            "main.tex:6 [] hint: Underfull \\vbox (badness 10000) on page 3");

    assertThat(problemsOf("", body)).isEqualTo(expected);
    desk.type("ch.tex", "Plain", "Typed");
    assertThat(desk.problems(desk.compile("main.tex"))).isEqualTo(expected);
  }

  @Test
  void aLoneCarriageReturnEndsALineForTexButNotForNeovim() {
    assertThat(problemsOf("", "A\rB\r\\hbox to 1pt{(}\nC\n\\hbox to 1pt{)}\n\n\n"))
        .containsExactly(
            "main.tex:4 [\\hbox to 1pt{(}] hint: Overfull \\hbox (2.8889pt too wide)",
            "main.tex:6 [] hint: Overfull \\hbox (2.8889pt too wide)");
  }
}
