package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import java.nio.file.Path;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which an author gives a heading its id, and links to it. */
class HeadingIdsTest {
  @TempDir private Path root;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{/* #own */}",
        "{/*#own*/}",
        "{/* #own and a remark */}",
        "<!-- #own -->",
        "{#own}",
        "\\{#own}"
      })
  void docusaurusTakesAnIdFromTheEndOfAHeading(String id) {
    RenderedFile page = new RenderedFile(root, "a.mdx");
    page.write("a.mdx", "");
    page.write("b.mdx", ":::note\n## Other " + id + "\n:::\n");
    Element html =
        page.page("## A `title` " + id + "\n\n## Plain {/* own */}\n\n[x](#own) [y](b.mdx#own)\n");
    assertThat(html.select("h2").eachAttr("id")).containsExactly("own", "plain");
    assertThat(html.select("h2").eachText()).containsExactly("A title", "Plain");
    assertThat(page.problems()).isEmpty();
  }

  /** In each text, a slash stands for a newline. The ids are those of Python-Markdown 3.11. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      '# `fit_model`';              fit-model;  fit_model
      '# Größe & *Co.*';            größe--co;  groe-co
      '# Fit';                      Fit;        fit
      '# Same/# Same';              same-1;     same_1
      '# 温度';                     温度;       _1
      '# Title {#my_id}';           my-id;      my_id
      '# fit_model/# Fit, model';   fit-model;
      '# a & b {#a--b}';            a--b;
      '# a_b/<a id="a-b"></a>';     a-b;
      '# a_b :tada:';               a-b;
      '# a_b $c$';                  a-b-c;
      '# a_b/# <i>a</i> & b';       a-b;
      '# a--b';                     ab;
      """)
  void aLinkThatIsDeadOnAMkDocsSiteGetsAWarning(String text, String fragment, String id) {
    RenderedFile page = new RenderedFile(root, "docs/a.md");
    page.write("docs/a.md", "");
    page.write("docs/b.md", text.replace("</", "<\0").replace('/', '\n').replace('\0', '/'));
    page.write("mkdocs.yml", "site_name: a\n");
    page.render("[a](b.md#" + fragment + ")\n");
    if (id == null) {
      assertThat(page.problems()).isEmpty();
    } else {
      assertThat(page.problems())
          .containsExactly("1: MkDocs does not find #" + fragment + ": write #" + id);
      page.render("[a](b.md#" + id + ")\n");
      assertThat(page.problems()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"slugify: !!python/name:own.slugify", "separator: _"})
  void aSiteThatMakesItsOwnIdsGetsNoSuchWarning(String setting) {
    RenderedFile page = new RenderedFile(root, "docs/a.md");
    page.write("docs/a.md", "");
    page.write("mkdocs.yml", "markdown_extensions:\n  - toc:\n      " + setting + "\n");
    page.render("# a b\n\n[a](#a_b)\n");
    assertThat(page.problems()).isEmpty();
  }

  @Test
  void mkdocsAllowsABackslashAtTheStartOfAnId() {
    RenderedFile page = new RenderedFile(root, "a.md");
    page.options.put("dialect", "mkdocs");
    assertThat(page.page("# Title {: #\\_own }\n").select("h1#_own").text()).isEqualTo("Title");
  }
}
