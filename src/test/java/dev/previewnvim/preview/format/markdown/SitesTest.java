package dev.previewnvim.preview.format.markdown;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dialects of site generators, and how each is chosen. */
class SitesTest {
  @TempDir private Path root;

  private RenderedFile page(String name, String... filesAndTexts) {
    RenderedFile page = new RenderedFile(root, name);
    page.write(".git/HEAD", "");
    page.write(name, "");
    for (int i = 0; i < filesAndTexts.length; i += 2) {
      page.write(filesAndTexts[i], filesAndTexts[i + 1]);
    }
    return page;
  }

  @Test
  void aReadmeBesideASiteStaysGithubsAndAChoiceOverridesTheProject() {
    String text =
        "[[a]] ==b== %%c%% #d x^2^ ~e~ @f \\(g\\) {.h}\nterm\n: no\n\n!!! wow such news\n\n::: other\n";
    RenderedFile readme =
        page("README.md", "mkdocs.yml", "", "book.toml", "", "docusaurus.config.js", "");
    assertThat(readme.page(text).select("p").eachText())
        .containsExactly(
            "[[a]] ==b== %%c%% #d x^2^ e @f (g) {.h} term : no", "!!! wow such news", "::: other");
    readme.options.put("dialect", "obsidian");
    assertThat(readme.page(text).select("mark, .tag").eachText()).containsExactly("b", "#d");
    RenderedFile manual = page("docs/a.md");
    assertThat(manual.page(text).select("dt, dd")).hasSize(3);
    manual.options.put("dialect", "github");
    assertThat(manual.page(text).select("dt, dd")).isEmpty();
  }

  @Test
  void whatCannotBeMeantOtherwiseWorksEverywhere() {
    Element page =
        page("README.md")
            .page(
                "# T {#own}\n\n!!! tip\n    a\n\n::: warning Careful\nb\n:::\n\n=== \"One\"\n    c\n\n```js {2} title=\"a.js\"\n1\n2\n```\n");
    assertThat(page.select("h1#own, .alert, .tabs, .titled:has(.marked)").eachText())
        .containsExactly("T", "Tip a", "Careful b", "One c", "a.js 1\n2");
  }

  @Test
  void mkdocs() {
    Element page =
        page(
                "docs/a.md",
                "mkdocs.yml",
                "markdown_extensions: [pymdownx.keys]\nx: !!python/name:a.b\n")
            .page(
                """
        ## Title { #own .wide onclick="x" }

        !!! mine inline end "A *title*"

            Body

            ???+ bug
                Inner

        !!! note ""
            Bare

        === "C"

            ``` { .c title="<a>.c" hl_lines="1 3-4" linenums="7" }
            a
            b
            c
            ```

        === "Go"
            go

        ===! "New"
            set

        `term`

        :   One

            Two

        [b](https://example.org){ .md-button } ++ctrl+c++ x^2^ {not attributes}
        { .lead }

        <figure markdown="span">
        **bold**
        </figure>
        """);
    assertThat(page.select("h2#own.wide:not([onclick])").text()).isEqualTo("Title");
    assertThat(page.select(".alert-title").eachText()).containsExactly("A title", "Bug");
    assertThat(page.select(".alert details[open]").text()).isEqualTo("Bug Inner");
    assertThat(page.select(".tabs").stream().map(set -> set.select(".tab-label").text()))
        .containsExactly("C Go", "New");
    assertThat(page.select(".titled > div").text()).isEqualTo("<a>.c");
    assertThat(page.select("pre.marked").attr("style"))
        .isEqualTo("--marks:#0000 0 0lh,var(--mark) 0 1lh,#0000 0 2lh,var(--mark) 0 3lh,#0000 0");
    assertThat(page.select("code.language-c + .gutter[style='counter-reset:line 6'] i")).hasSize(3);
    assertThat(page.select("dt code, dd p").eachText()).containsExactly("term", "One", "Two");
    assertThat(page.select("p.lead:has(a.md-button):has(kbd)").text())
        .isEqualTo("b Ctrl+C x^2^ {not attributes}");
    assertThat(page.select("figure strong")).hasSize(1);
  }

  @Test
  void mkdocsSnippetsAreInputsWithLinesOfTheirOwn() {
    RenderedFile page =
        page(
            "docs/a.md",
            "mkdocs.yml",
            "markdown_extensions:\n  - pymdownx.snippets:\n      auto_append: [links.md]\n",
            "links.md",
            "[ref]: https://example.org\n",
            "code.py",
            "a\n# --8<-- [start:f]\nb\n# --8<-- [end:f]\nc\n",
            "loop.md",
            "--8<-- \"loop.md\"\n");
    Path part = page.write("part.md", "one\n\n![](gone.png)\n");
    String text =
        "!!! note\n    --8<-- \"part.md\"\n\n```\n--8<-- \"code.py:f\"\n--8<--\ncode.py:5\n; code.py\n--8<--\n;--8<-- \"x\"\n```\n[ref] [z](z.md)\n\n--8<-- \"no.md\"\n--8<-- \"code.py:g\"\n--8<-- \"../s\"\n--8<-- \"loop.md\"\n";
    Element html = page.page(text);
    assertThat(html.select(".alert p").eachText()).contains("one");
    assertThat(html.select("pre").text().lines().filter(line -> !line.isEmpty()))
        .containsExactly("b", "c", "--8<-- \"x\"");
    assertThat(html.select("a[href='https://example.org']").text()).isEqualTo("ref");
    assertThat(page.places())
        .containsExactlyInAnyOrder(
            "part.md:3:0-13 gone.png does not exist",
            "a.md:12:6-15 z.md does not exist",
            "a.md:14:0-14 no.md does not exist",
            "a.md:15:0-18 code.py has no part \"g\"",
            "a.md:16:0-13 ../s is outside the project " + page.file.getParent().getParent(),
            "loop.md:1:0-16 loop.md includes itself");
    Result result = page.render(text);
    assertThat(result.inputs()).contains(part);
    assertThat(result.sourceMap().toSource(new Point.InHtml(3, "", "", 0)))
        .contains(new Place(part, 2, 0));
    assertThat(result.sourceMap().toOutput(new Place(page.file, 3, 0)))
        .contains(new Target.Line(5));
  }

  @Test
  void anIncludedFileMayBeSavedInAnyWay() throws IOException {
    RenderedFile page = page("docs/a.md", "mkdocs.yml", "");
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16, ISO_8859_1)) {
      Files.writeString(
          root.resolve("é #1.md"), "# Größe\r\n\r\ntext " + charset + "\r\n", charset);
      assertThat(page.page("--8<-- \"é #1.md\"\n").select("h1, p").eachText())
          .containsExactly("Größe", "text " + charset);
    }
  }

  @Test
  void mkdocsLinks() {
    RenderedFile page =
        page(
            "manual/guide/a.md",
            "mkdocs.yml",
            "docs_dir: manual",
            "manual/b.md",
            "# Größe & Co.\n## Same\n## Same\n<a id=raw></a>",
            "manual/img/x.png",
            "");
    Element html =
        page.page(
            "[1](../b.md#groe-co) [2](../../b/#same_1) [3](../b.md#raw) <img src='../../img/x.png'> ![](/img/x.png) [4](/api/) [5](../made/) [6]({{base}}/c.md)\n[7](../b.md#no) [8](#none) ![](y.png)\n");
    assertThat(html.select("a").eachAttr("href"))
        .startsWith(
            "file/manual/b.md#gr%C3%B6%C3%9Fe--co",
            "file/manual/b.md#same-1", "file/manual/b.md#raw");
    assertThat(page.problems())
        .containsExactly(
            "2: b.md has no heading \"no\"",
            "2: a.md has no heading \"none\"",
            "2: y.png does not exist");
  }

  @Test
  void vitepress() {
    RenderedFile page =
        page(
            "docs/guide/a.md",
            "docs/.vitepress/config.mts",
            "export default {}",
            "docs/public/logo.png",
            "",
            "docs/api/index.md",
            "# 1. Use it",
            "docs/guide/b.md",
            "",
            "docs/s.ts",
            "x\n  // #region r\n  let a = `1`\n  let b\n  // #endregion r\n",
            "docs/guide/part.md",
            "---\na: b\n---\nincluded\n");
    Element html =
        page.page(
            """
        :::: details Click <Badge text="x" />
        ::: raw
        ```
        :::
        ```
        :::
        ::::

        ::: code-group
        ```js{1} [config.js]
        a // [!code highlight]
        ```
        <<< @/s.ts#r{2} [typed]
        :::

        <!--@include: ./part.md-->

        ```md
        <<< @/none.js
        <!--@include: ./none.md-->
        ```

        [1](./b) [2](b.html) [3](/api/#_1-use-it) ![](/logo.png)
        [4](./none) ![](/none.png)
        """);
    assertThat(html.select("details").text()).isEqualTo("Click :::");
    assertThat(html.select(".tab-label").eachText()).containsExactly("config.js", "typed");
    assertThat(html.select(".tab pre.marked").eachText())
        .containsExactly("a", "let a = `1`\nlet b");
    assertThat(html.select("body > p").first().text()).isEqualTo("included");
    assertThat(html.select("a.local").eachAttr("href"))
        .containsExactly(
            "file/docs/guide/b.md", "file/docs/guide/b.md", "file/docs/api/index.md#1-use-it");
    assertThat(page.problems())
        .containsExactly("24: ./none does not exist", "24: /none.png does not exist");
  }

  @Test
  void docusaurusLeavesModulesAndComponentsOut() {
    RenderedFile page =
        page(
            "docs/a.mdx",
            "website/docusaurus.config.ts",
            "path: '../docs', baseUrl: '/',",
            "website/static/img/x.png",
            "",
            "docs/b.md",
            "");
    Element html =
        page.page(
            """
        import Tabs from '@theme/Tabs';
        export const X = () => {

          return <b>x</b>;
        };

        {/* note */}
        :::tip[My *title*]
        import duties are <Hl color={'a>b'}>high</Hl>.
        :::

        <Tabs
          values={[{ a: 1 }]}>
            <TabItem value="a" label="Apple">
                ```js
                import a from 'b';
                // highlight-next-line
                c
                ```
            </TabItem>
            <TabItem value="pear">**sweet**</TabItem>
        </Tabs>
        <DocCardList />

        ![](/img/x.png) ![](@site/static/img/x.png) [1](b) [2](/docs/by-slug) <img src={require('./y.png')} />
        [3](./none.md)
        """);
    assertThat(html.text())
        .isEqualTo("My title import duties are high. Apple import a from 'b';\nc\n sweet 1 2 3");
    assertThat(html.select(".tab pre.marked, .alert-tip em, strong")).hasSize(3);
    assertThat(html.select("img").eachAttr("src"))
        .hasSize(2)
        .allMatch(url -> url.startsWith("file/website/static/img/x.png?"));
    assertThat(page.problems()).containsExactly("26: ./none.md does not exist");
  }

  @Test
  void mdbook() {
    RenderedFile page =
        page(
            "src/a.md",
            "book.toml",
            "[book]",
            "src/b.md",
            "# `Box<T>`",
            "main.rs",
            "use x;\n// ANCHOR: all\nfn f() {\n    // ANCHOR: in\n    g();\n    // ANCHOR_END: in\n}\n// ANCHOR_END: all\n");
    Element html =
        page.page(
            """
        ```rust,ignore
        # fn hidden() {}
        #[derive(A)]
        ## shown
        {{#include ../main.rs:all}}
        {{#rustdoc_include ../main.rs:1}}
        ```
        \\{{#include no.rs}} [1](b.html#boxt) [2](../std/index.html) [3](c.html)
        {{#include ../main.rs:none}}
        """);
    assertThat(html.select("pre").text())
        .isEqualTo("#[derive(A)]\n# shown\nfn f() {\n    g();\n}\nuse x;");
    assertThat(html.select("p").text()).startsWith("{{#include no.rs}} 1");
    assertThat(page.problems())
        .containsExactlyInAnyOrder(
            "8: c.html does not exist", "9: ../main.rs has no part \"none\"");
  }
}
