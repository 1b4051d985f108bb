package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquationNumbersTest {
  @TempDir private Path root;
  private RenderedFile buffer;

  @BeforeEach
  void open() {
    buffer = new RenderedFile(root, "doc.md");
  }

  private static String equation(String body, String label) {
    return "\\begin{equation}" + body + "\\label{" + label + "}\\end{equation}\n\n";
  }

  /** Returns each reference's text, and the first variable of the formula that it links to. */
  private static List<String> links(Element page) {
    return page.select("a[href*=equation.]").stream()
        .map(
            link -> {
              String tex = page.getElementById(link.attr("href").substring(1)).text();
              return link.text() + " " + tex.replaceAll("\\\\begin\\{.*?}", "").strip().charAt(0);
            })
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '\0',
      textBlock =
          """
          a => a
          a \\label{x} => a \\tag{1}
          a \\label{x} \\tag{A} => a \\tag{A}
          a \\label{x} % why => a % why \\tag{1}
          a % \\label{x} => a % \\label{x}
          \\alpha\\label{x}b => \\alpha b\\tag{1}
          <align>a\\\\b\\nonumber\\\\[2pt]\\tag*{B}c\\\\d</align> => <align>a\\tag{1}\\\\b\\nonumber\\\\[2pt]c\\tag*{B}\\\\d\\tag{2}</align>
          <gather>a\\\\ </gather> => <gather>a\\tag{1}\\\\ \\nonumber</gather>
          <align*>a\\\\b\\tag{7}</align*> => <align*>a\\\\b \\tag{7}</align*>
          <align><cases>a\\\\b</cases>\\substack{c\\\\d}</align> => <align><cases>a\\\\b</cases>\\substack{c\\\\d}\\tag{1}</align>
          <subequations><equation>a</equation><equation>b</equation></subequations><equation>c</equation> => <equation>a\\tag{1a}</equation> <equation>b\\tag{1b}</equation> <equation>c\\tag{2}</equation>
          <multline>a\\\\b</multline> => <multline>a\\\\b\\tag{1}</multline>
          <aligned>a\\label{x}\\\\b</aligned> => <aligned>a \\\\b</aligned>\\tag{1}
          <equation>a</equation>\\tag{7} => <equation>a\\tag{7}</equation>
          <equation>a</equation><equation>b</equation> => <equation>a\\tag{1}</equation> <equation>b\\tag{2}</equation>
          \\def\\be{<equation>} \\def\\r#1{\\ref{#1}} => \\def\\be{<equation>} \\def\\r#1{\\ref{#1}}
          """)
  void eachNumberIsATagAtTheEndOfItsRow(String source, String expected) {
    assertThat(buffer.page("$$" + environments(source) + "$$").select(".math").text())
        .isEqualTo(environments(expected));
    assertThat(buffer.problems()).isEmpty();
  }

  private static String environments(String tex) {
    return tex.replaceAll("</(.*?)>", "\\\\end{$1}").replaceAll("<(.*?)>", "\\\\begin{$1}");
  }

  @Test
  void referencesAreLinksAheadOfTheEquationAndAfterIt() throws IOException {
    String text =
        """
        $\\eqref{a}$, \\eqref{row:2}, \\ref{own}, `\\ref{a}` and note[^1].

        \\begin{equation} a \\label{a} \\end{equation}

        \\begin{align}
        b \\nonumber \\\\
        c \\label{row:2} \\\\
        d \\tag{\\ref{a}'} \\label{own}
        \\end{align}

        <table><tr><td>$$e \\label{cell}$$</td><td>\\eqref{a}</td></tr></table>

        $x \\overset{\\eqref{cell}}{=} y$

        [^1]: By \\eqref{cell}.
        """;
    for (Element page : List.of(buffer.page(text), Jsoup.parse(buffer.export(text)).body())) {
      assertThat(links(page)).containsExactly("(1) a", "(2) b", "1' b", "(1) a", "(3) e");
      assertThat(page.select(".math").last().text())
          .isEqualTo("x \\overset{\\href{#equation.3}{\\text{(3)}}}{=} y");
    }
    assertThat(buffer.problems()).isEmpty();
  }

  @Test
  void subequationsShareOneNumber() {
    String text =
        """
        $$a \\label{a}$$

        <subequations>\\label{both}
        <align>p \\label{p} \\\\ q \\label{q}</align>
        </subequations>

        $$z \\label{z}$$

        \\eqref{both} \\eqref{q} \\eqref{z}
        """;
    assertThat(links(buffer.page(environments(text)))).containsExactly("(2) p", "(2b) p", "(3) z");
    assertThat(buffer.problems()).isEmpty();
  }

  @Test
  void anEditRenumbersTheBlocksThatItLeavesUnparsed() {
    String rest = "See \\eqref{b}.\n\n" + equation("b", "b");
    assertThat(links(buffer.page("Top\n\n" + rest))).containsExactly("(1) b");
    Element page = buffer.page(equation("a", "a") + rest);
    assertThat(links(page)).containsExactly("(2) b");
    assertThat(page.select(".math").last().text()).contains("\\tag{2}");
    assertThat(links(buffer.page(rest.replace("label{b}", "label{c}")))).isEmpty();
    assertThat(buffer.problems()).containsExactly("1: no equation has the label b");
    assertThat(links(buffer.page(rest))).containsExactly("(1) b");
    assertThat(buffer.problems()).isEmpty();
  }

  @Test
  void aLabelThatIsMissingRepeatedOrUnnumberedIsAWarningOnItsLine() {
    Element page =
        buffer.page(
            """
            See $\\eqref{gone}$,
            \\ref{lost}, $\\ref{plain}$ and \\eqref{a}.

            $$a \\label{a}$$

            \\begin{align}
            b \\label{plain} \\notag \\\\
            c \\label{a} \\\\
            d = \\eqref{none}
            \\end{align}
            """);
    assertThat(page.selectFirst("p").text()).isEqualTo("See (??), \\ref{lost}, ?? and (1).");
    assertThat(buffer.problems())
        .containsExactly(
            "1: no equation has the label gone",
            "2: no equation has the label lost",
            "2: the equation with the label plain has no number",
            "8: another equation already has the label a",
            "9: no equation has the label none");
  }

  @Test
  void tagsThatReferToEachOtherOrHoldMarkupAreShownSafely() {
    Element page =
        buffer.page(
            """
            \\ref{a} \\eqref{b} \\eqref{c}

            $$a \\label{a} \\tag{\\ref{a}}$$

            $$b \\label{b} \\tag{$\\ast$}$$

            $$c \\label{c} \\tag{<i>}$$
            """);
    assertThat(links(page)).containsExactly("?? a", "\\text{($\\ast$)} b", "(<i>) c");
    assertThat(page.select("a > .math")).hasSize(1);
  }

  @Test
  void pandocLeavesReferencesToFiguresAndSectionsToLatex() {
    buffer.options.put("dialect", "pandoc");
    buffer.page(
        "# A {#sec:a}\n\n![B\\label{fig:b}](#)\n\n\\ref{sec:a} \\ref{fig:b} \\ref{fig:c}\n");
    assertThat(buffer.problems()).containsExactly("5: no equation has the label fig:c");
  }

  @Test
  void numbersRunThroughANotebooksCells() {
    String json = FormulasTest.notebook("By \\eqref{b}", equation("a", "a"), equation("b", "b"));
    assertThat(links(new RenderedFile(root, "doc.ipynb").page(json))).containsExactly("(2) b");
  }

  @Test
  void numbersRunThroughIncludedFiles() {
    buffer.options.put("dialect", "mdbook");
    buffer.write("part.md", equation("b", "b") + "\\eqref{a} \\eqref{gone}\n");
    Element page = buffer.page("\\eqref{b}\n\n" + equation("a", "a") + "{{#include part.md}}\n");
    assertThat(links(page)).containsExactly("(2) b", "(1) a");
    assertThat(buffer.places()).singleElement().asString().contains("part.md:3:");
  }

  @Test
  void anEmbeddedNoteKeepsItsOwnNumbersAndLabels() {
    buffer.options.put("dialect", "obsidian");
    buffer.write("Other.md", equation("b", "same") + "\\eqref{same}\n");
    Element page = buffer.page(equation("a", "same") + "![[Other]]\n\n\\eqref{same}\n");
    assertThat(links(page)).containsExactly("(1) b", "(1) a");
    assertThat(buffer.problems()).isEmpty();
  }
}
