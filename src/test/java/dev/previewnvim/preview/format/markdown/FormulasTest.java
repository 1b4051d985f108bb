package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.previewnvim.preview.format.markdown.dialect.Dialect;
import dev.previewnvim.preview.format.render.RenderedFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is a formula and what is text, in each dialect. */
class FormulasTest {
  @TempDir private Path root;

  static String notebook(String... cells) {
    return new ObjectMapper()
        .valueToTree(
            Map.of(
                "cells",
                Arrays.stream(cells)
                    .map(source -> Map.of("cell_type", "markdown", "source", source))
                    .toList()))
        .toPrettyString();
  }

  private Element page(String dialect, String text) {
    if (dialect.equals("jupyter")) {
      return new RenderedFile(root, "doc.ipynb").page(notebook(text));
    }
    RenderedFile buffer = new RenderedFile(root, "doc.md");
    buffer.options.put("dialect", dialect);
    return buffer.page(text);
  }

  /** Returns the page's text, with inline formulas in ‹› and display formulas in «». */
  private static String shown(Element page) {
    for (Element formula : page.select(".math")) {
      String tex = formula.text();
      formula.text(formula.hasClass("display") ? "«" + tex + "»" : "‹" + tex + "›");
    }
    return page.text();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '\0',
      textBlock =
          """
          github => 25$^\\circ$C, $\\pm$5, $\\Delta$T => 25‹^\\circ›C, ‹\\pm›5, ‹\\Delta›T
          github => 5 $\\mu$M and 10$\\mu$M => 5 ‹\\mu›M and 10‹\\mu›M
          github => H$_2$O, $k$NN, $3$D, p$<$0.05 => H‹_2›O, ‹k›NN, ‹3›D, p‹<›0.05
          github => $5 ($\\approx$ 4 euros) => $5 (‹\\approx› 4 euros)
          github => $a \\text{ if $b$}$ => ‹a \\text{ if $b$}›
          github => $\\href{https://a.example}{b}$ => ‹\\href{https://a.example}{b}›
          github => > $$¶x¶$$¶> so $y$¶> $$¶z¶$$ => «x» so ‹y› «z»
          github => - $$¶x¶¶Text => «x» Text
          github => $$¶a¶$$$$¶b¶$$¶so $$c$$$$d$$ => «a» «b» so «c»«d»
          github => $ x $ and \\\\( y \\\\) => $ x $ and \\( y \\)
          github => $$¶x¶$$ where $x$ is odd => «x» where ‹x› is odd
          github => For $5:¶\\begin{cases} a \\end{cases} => For $5: «\\begin{cases} a \\end{cases}»
          github => use \\begin{align} and \\end{align} => use \\begin{align} and \\end{align}
          github => df$price and df2$cost, $x$ => df$price and df2$cost, ‹x›
          github => fit$coef[1]^2 + fits[[2]]$coef => fit$coef[1]^2 + fits[[2]]$coef
          github => 2$n$ or 温$x$度 or a$b\\cdot$c => 2‹n› or 温‹x›度 or a‹b\\cdot›c
          github => Rated $$ or $$$ => Rated $$ or $$$
          mkdocs => Rated $$, $$$ or $$$$ => Rated $$, $$$ or $$$$
          github => so $$ a $$$b$ => so «a»‹b›
          pandoc => df$a and df$b, $$ or $$$ => df‹a and df›b, «or»$
          jupyter => df$a and df$b, $$ or $$$ => df‹a and df›b, «or»$
          pandoc => $\\mu$M, but $\\pm$5 => ‹\\mu›M, but $\\pm$5
          obsidian => $\\mu$M, but $\\pm$5 => ‹\\mu›M, but $\\pm$5
          vitepress => $\\mu$M, but $\\pm$5 => ‹\\mu›M, but $\\pm$5
          mkdocs => $\\pm$5, \\(y\\), but $ x $ => ‹\\pm›5, ‹y›, but $ x $
          docusaurus => $ x^2 $ and $\\pm$5 => ‹x^2› and ‹\\pm›5
          jupyter => $ x^2 $, $y $, $ z$ and $ n $th => ‹x^2›, ‹y›, ‹z› and ‹n›th
          jupyter => costs $5, where $\\alpha$ is => costs $5, where ‹\\alpha› is
          jupyter => \\\\( a\\,b \\\\) \\\\[ c \\\\] => ‹a\\,b› «c»
          jupyter => $ f =¶\\begin{cases} a \\end{cases}¶$ => ‹f = \\begin{cases} a \\end{cases}›
          jupyter => $\\begin{align*} a \\end{align*}$ => «\\begin{align*} a \\end{align*}»
          jupyter => so \\begin{gather*} a_1 *b* \\end{gather*} => so «\\begin{gather*} a_1 *b* \\end{gather*}»
          mdbook => \\\\( x \\\\) and \\\\[ y \\\\] => ‹x› and «y»
          mdbook => \\\\[¶\\begin{cases} a\\_1 \\\\\\\\ b \\end{cases}¶\\\\] => «\\begin{cases} a_1 \\\\ b \\end{cases}»
          mdbook => $ x $ and \\[y\\] => $ x $ and [y]
          mdbook => <div>\\( x \\)</div> => ‹x›
          github => <table><tr><td>$x^2$</td><td>$$a &lt; b$$</td></table> => ‹x^2› «a < b»
          github => <div>$a<b$ and $c>d$, $a <b \\le c$ or $c>d$</div> => ‹a<b› and ‹c>d›, ‹a <b \\le c› or ‹c>d›
          github => <table><tr><td>$a</td><td>b$</td></table> => $a b$
          github => <div title="$a$"><code>$b$</code> <!-- $c$ --> \\$d$</div> => $b$ \\$d$
          github => <p>$\\text{&lt;img src=x&gt;}$</p> => ‹\\text{<img src=x>}›
          """)
  void formulasAreFoundAsTheDialectsToolFindsThem(String dialect, String source, String expected) {
    assertThat(shown(page(dialect, source.replace('¶', '\n')))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$5 or $6",
        "US$5-US$6",
        "$1,000/$2,000",
        "$ 5 or $ 6",
        "5 $ or 6 $",
        "5$, or 6$",
        "in $, it is ($6)",
        "Revenue ($) and cost ($)",
        "Revenue($) and cost($)",
        "$5 and $6, as a price ($/kg)",
        "price [$/kg] and cost [$]",
        "$-$$",
        "$HOME/$USER",
        "$HOME and $USER",
        "$PATH:$HOME/bin",
        "$dir/$file.$ext",
        "$FOO$BAR",
        "$1/$2"
      })
  void pricesAndShellVariablesAreTextEverywhere(String text) {
    for (Dialect dialect : Dialect.values()) {
      assertThat(shown(page(dialect.name(), text))).as(dialect.name()).isEqualTo(text);
    }
    assertThat(shown(page("jupyter", text))).isEqualTo(text);
    assertThat(shown(page("jupyter", "<div>" + text + "</div>"))).isEqualTo(text);
  }

  @Test
  void aPercentageThatStartsACommentGetsAWarning() {
    RenderedFile buffer = new RenderedFile(root, "doc.md");
    String text =
        """
        $50%$

        $p = 5% + q$ and $5\\%$ and $\\href{https://example.org/1%20}{a}$

        $$
        a = 1 % the start
        b = 2% + c
        $$
        """;
    assertThat(buffer.page(text).children()).hasSize(3);
    assertThat(buffer.problems())
        .allMatch(problem -> problem.contains("% hides the rest of the line"))
        .extracting(problem -> problem.charAt(0))
        .containsExactly('1', '3', '7');
  }

  @Test
  void pandocCaptionsAPictureThatStandsAlone() {
    String text =
        "![The *area* $x$](a.png){width=30%}\n\n![](a.png)\n\n![b](a.png) c\n\n- ![d](a.png)";
    assertThat(page("pandoc", text).select("figure:has(img) figcaption").eachText())
        .containsExactly("The area x");
    assertThat(page("github", text).select("figure")).isEmpty();
  }

  @Test
  void aPicturesDescriptionKeepsItsFormulas() {
    assertThat(page("github", "![plot of $x^2$](a.png)").select("img").attr("alt"))
        .isEqualTo("plot of x^2");
  }

  @Test
  void aBookWithTheKatexPreprocessorAllowsSpaces() {
    RenderedFile chapter = new RenderedFile(root, "src/one.md");
    chapter.write("src/one.md", "");
    chapter.write("book.toml", "[preprocessor.katex]\n");
    assertThat(shown(chapter.page("$ x $"))).isEqualTo("‹x›");
  }

  @Test
  void formulasAndTagsInRawHtmlKeepTheirLines() {
    Element page = page("github", "<div>\n$$a\n+b$$\n<p>\n$c$</p></div>");
    assertThat(page.select(".math, p").eachAttr("data-l")).containsExactly("1", "3", "4");
  }
}
