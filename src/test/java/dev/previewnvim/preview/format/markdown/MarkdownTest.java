package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Block;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkdownTest {
  private RenderedFile buffer;

  @BeforeEach
  void open(@TempDir Path root) {
    buffer = new RenderedFile(root, "doc.md");
  }

  @Test
  void githubsExtensions() {
    Element page =
        buffer.page(
            """
            | a | b |
            |---|--:|
            | ~~c~~ | www.example.org |

            - [x] done
            - [ ] open

            > [!WARNING]
            > Mind the gap.

            > [!NOTE] only a quotation

            :tada: :robot: :green_circle: :warning: :no_such_code: 10:100:20 `:tada:`
            """);
    assertThat(page.select("td[align=right] a").attr("href")).isEqualTo("http://www.example.org");
    assertThat(page.select("td del").text()).isEqualTo("c");
    assertThat(page.select("li.task:has(input[checked][disabled])").eachText())
        .containsExactly("done");
    assertThat(page.select("li.task input")).hasSize(2);
    assertThat(page.select(".alert-warning p").eachText())
        .containsExactly("Warning", "Mind the gap.");
    assertThat(page.select("blockquote").text()).isEqualTo("[!NOTE] only a quotation");
    assertThat(page.lastElementChild().text())
        .isEqualTo("🎉 🤖 🟢 ⚠\uFE0F :no_such_code: 10:100:20 :tada:");
  }

  @Test
  void headingsAreSpelledAsOnGithubAndListed() {
    Element page =
        buffer.page(
            "[[toc]]\n# What's `new` in v1.2?\n## Café & Größe\n## A_b -- c\n## Same\n## Same\n## Same 1\n## 日本語 <i>x</i>\n");
    List<String> ids =
        List.of(
            "whats-new-in-v12", "café--größe", "a_b----c", "same", "same-1", "same-1-1", "日本語-x");
    assertThat(page.select("h1, h2").eachAttr("id")).isEqualTo(ids);
    assertThat(page.select(".toc a").eachAttr("href"))
        .isEqualTo(ids.stream().map(id -> "#" + id).toList());
  }

  @Test
  void headingsInHtmlHaveAnchorsToo() {
    Element page =
        buffer.page(
            "<h1 align=center>\n  Tides &amp; <em>Currents</em>\n</h1>\n\n<h2>Same</h2><h2 id=own>Own</h2>\n\n## Same\n\na <h3>Noted[^1]</h3>\n\n[^1]: b\n");
    assertThat(page.select("h1, h2, h3").eachAttr("id"))
        .containsExactly("tides--currents", "same", "own", "same-1", "noted");
  }

  @Test
  void footnotesAreNumberedAsTheyAreCited() {
    Element page =
        buffer.page(
            "[^b]: Bee[^c]\n\nOne[^A] two[^b][^a] [^none]\n\n[^a]: Ay\n[^c]: Sea\n[^d]: Unused\n");
    assertThat(page.child(0).text()).isEqualTo("One1 two21 [^none]");
    assertThat(page.select(".footnote p").stream().map(Element::ownText))
        .containsExactly("Ay", "Bee", "Sea");
    for (String href : page.select("a").eachAttr("href")) {
      assertThat(page.getElementById(href.substring(1))).as(href).isNotNull();
    }
    assertThat(page.getElementById("fn:1").select(".footnote-back")).hasSize(2);
  }

  @Test
  void frontMatterIsFoldedButARuleIsNot() {
    assertThat(
            buffer.page("---\ntitle: <b>\n---\ntext\n").select("details:not([open]) code").text())
        .isEqualTo("title: <b>");
    assertThat(buffer.page("+++\ntitle = 'a'\n+++\ntext\n").select("details code.language-toml"))
        .hasSize(1);
    assertThat(buffer.page("---\nSome words\n---\n").select("hr + h2").text())
        .isEqualTo("Some words");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '\0',
      textBlock =
          """
          $a_1 * b_2 * \\{c\\}$ => a_1 * b_2 * \\{c\\}
          the $n$th, $a<b$ => n|a<b
          $`\\$ x`$ => \\$ x
          so $$x \\\\ y$$ holds => x \\\\ y
          $$¶a¶- b¶= c¶$$ => a - b = c
          $$a¶¶\\\\ b$$¶after => a \\\\ b
          text $$¶x¶$$¶more => x
          > $$¶> x¶> $$ => x
          \\[¶x_1¶\\] => x_1
          ```math¶a*b*c¶``` => a*b*c
          \\begin{align*}¶a &= b \\\\¶\\end{align*}¶text => \\begin{align*} a &= b \\\\ \\end{align*}
          $5 or $6, but $x$ => x
          """)
  void math(String source, String formulas) {
    assertThat(buffer.page(source.replace('¶', '\n')).select(".math").eachText())
        .isEqualTo(Splitter.on('|').splitToList(formulas));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$5 or $6",
        "US$5-$6",
        "$HOME/$USER",
        "$ a $",
        "\\$a\\$",
        "$1 and `$x`",
        "`$a$`",
        "$$$",
        "a $$ b"
      })
  void dollarsThatAreNoMath(String source) {
    assertThat(buffer.page(source).select(".math")).isEmpty();
    assertThat(buffer.page(source).text()).isEqualTo(source.replaceAll("[\\\\`]", ""));
  }

  @Test
  void anOpenFormulaDoesNotSwallowTheDocumentNorAClosedOneItsLine() {
    assertThat(buffer.page("$$\nx\n\n# Next\n").select("h1").text()).isEqualTo("Next");
    assertThat(buffer.page("$$\nx\n$$ where x is odd\n").select("p").text())
        .isEqualTo("where x is odd");
  }

  @Test
  void fences() {
    Element page =
        buffer.page(
            "::: mermaid\ngraph TD\nA:::big\n:::\n\n```{mermaid}\npie\n```\n\n```TeX title=a\n<x>\n```\n\n```typst\n= A\n```\n");
    assertThat(page.select("figure.mermaid").eachText()).containsExactly("graph TD A:::big", "pie");
    assertThat(page.select("code").eachAttr("class"))
        .containsExactly("language-latex", "language-typst");
  }

  @Test
  void markdownInsideRawHtmlIsOneBlockWithItsLines() {
    List<Block> blocks =
        buffer.blocks(
            "intro\n\n<details>\n<summary>S</summary>\n\n*inner*\n\n</details>\n\n<!-- c -->\n\nend\n");
    assertThat(blocks).extracting(Block::line).containsExactly(0, 2, 11);
    assertThat(blocks.get(1).html())
        .contains("<summary data-l=\"1\">", "<p data-l=\"3\"><em>inner</em></p>")
        .endsWith("</details>");
  }

  @Test
  void aMarkAndCarriageReturnsChangeNothing() {
    String text = "---\na: b\n---\n# T\n\n$$\nx\n$$\n\n```c\ny\n```\n";
    assertThat(buffer.blocks("\uFEFF" + text.replace("\n", "\r\n"))).isEqualTo(buffer.blocks(text));
    assertThat(buffer.blocks(text.replace('\n', '\r') + "\n")).isEqualTo(buffer.blocks(text));
    assertThat(buffer.blocks("")).isEmpty();
  }

  @Test
  void aDocumentPastTheLimitsIsRefusedAndTheNextIsShown() {
    for (String deep :
        List.of(
            "> ".repeat(50_000),
            "- ".repeat(500) + "a",
            "<div>".repeat(50_000),
            "<i>".repeat(500),
            "*a ".repeat(5000) + "b* ".repeat(5000))) {
      assertThat(buffer.render("fine\n\n" + deep).content()).isNull();
      assertThat(buffer.problems())
          .containsExactly(
              "3: the document is nested too deeply to preview: the limit is 200 levels");
    }
    assertThat(buffer.render("a".repeat(5_000_001)).content()).isNull();
    assertThat(buffer.problems().get(0)).contains("too large", "5000000");
    buffer.render("[a]: " + "x".repeat(50_000) + "\n\n" + "[a] ".repeat(20_000));
    assertThat(buffer.problems().get(0)).startsWith("3: the document is too large");
    buffer.render("|a".repeat(1000) + "\n" + "|-".repeat(1000) + "\n" + "x|\n".repeat(1000));
    assertThat(buffer.problems().get(0)).contains("a table is too large");
    assertThat(buffer.page("fine\n\n" + "> ".repeat(150) + "deep").select("blockquote"))
        .hasSize(150);
  }
}
