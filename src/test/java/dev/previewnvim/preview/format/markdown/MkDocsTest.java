package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The settings and the syntax of MkDocs sites. The right values are those of Python-Markdown 3.11
 * with pymdownx 10.21.
 */
class MkDocsTest {
  @TempDir private Path root;

  private RenderedFile page(String name, String config, String settings) {
    RenderedFile page = new RenderedFile(root, name);
    page.write(".git/HEAD", "");
    page.write(name, "");
    page.write(config, settings);
    return page;
  }

  private RenderedFile page(String settings) {
    return page("docs/a.md", "mkdocs.yml", settings);
  }

  static Stream<Arguments> settings() {
    String yaml =
        "docs_dir: pages\nmarkdown_extensions:\n  - pymdownx.mark\n  # - pymdownx.keys\n  - pymdownx.snippets:\n      base_path: parts\n      auto_append: [end.md]\n";
    return Stream.of(
        Arguments.of("properdocs.yml", yaml),
        Arguments.of("mkdocs.yml", "INHERIT: base/common.yml\n"),
        Arguments.of(
            "mkdocs.yml",
            yaml.replace("pages", "!ENV [DOCS, OTHER, 'pages',\n  ]")
                .replace("parts", "!relative $config_dir/parts")),
        Arguments.of(
            "zensical.toml",
            """
            [project]
            # docs_dir = "old"
            docs_dir = "pages"
            [project.markdown_extensions.pymdownx.mark]
            [project.markdown_extensions.pymdownx.snippets]
            base_path = [
              "other", # first
              'parts',
            ]
            auto_append = ["end.md"]
            """),
        Arguments.of(
            "zensical.toml",
            """
            [project]
            docs_dir = 'pages'
            [project.markdown_extensions.pymdownx]
            mark = {}
            snippets = { base_path = "parts", auto_append = ["end.md"] }
            """));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void eachKindOfSettingsFileGivesTheSameSite(String config, String settings) {
    RenderedFile page = page("pages/a.md", config, settings);
    page.write("base/common.yml", (String) settings().findFirst().orElseThrow().get()[1]);
    page.write("parts/one.md", "One\n");
    page.write("parts/end.md", "End\n");
    assertThat(page.page("==a== ++b++\n\n--8<-- \"one.md\"\n").select("p").eachText())
        .containsExactly("a ++b++", "One", "End");
    assertThat(page.problems()).isEmpty();
  }

  @Test
  void zensicalHasItsOwnExtensionsIfTheSettingsListNone() {
    Element page =
        page("docs/a.md", "zensical.toml", "[project]\n")
            .page("==a== ^^b *c*^^ x^2^ ++ctrl+\"My +\"++ `#!py f()` `#!/bin/sh -e`\n");
    assertThat(page.select("mark, ins, sup, kbd, code").eachText())
        .containsExactly("a", "b c", "2", "Ctrl", "My +", "f()", "#!/bin/sh -e");
  }

  @Test
  void anAppendedFileThatIsRefusedIsNamed() {
    RenderedFile page =
        page(
            "markdown_extensions:\n  - pymdownx.snippets:\n      auto_append: [.links.md, absent.md]\n");
    page.write(".links.md", "Secret\n");
    assertThat(page.html("a\n")).doesNotContain("Secret");
    assertThat(page.problems()).singleElement().asString().startsWith("1: .links.md is hidden");
  }

  @Test
  void admonitionsAndTabsBetweenSlashes() {
    RenderedFile file = page("");
    Element page =
        file.page(
            """
        //// note | A *title*
        Body

        /// details | More
            type: warning
            open: true
            attrs: {id: more}

        ```
        ///
        ```
        ///
        ////

        /// admonition
        > ```
        ///
        /// tip |
        Bare
        ///

        /// tab | One
        1
        ///

        /// tab | Two
            select: true
        2
        ///

        /// tab | Three
            new: true
        [3](#more)
        ///
        """);
    assertThat(page.select(".alert-title").eachText()).containsExactly("A title", "More");
    assertThat(page.select(".alert-note > details#more.alert-warning[open] pre").text())
        .isEqualTo("///");
    assertThat(page.select("body > .alert-tip").text()).isEqualTo("Bare");
    assertThat(page.select(".tabs").eachText()).containsExactly("One 1 Two 2", "Three 3");
    assertThat(page.select("[data-selected]").text()).isEqualTo("Two");
    assertThat(file.problems()).isEmpty();
  }

  @Test
  void htmlAndDefinitionsBetweenSlashes() {
    Element page =
        page("")
            .page(
                """
        /// html | section#own.a.b[title='x y' onclick=f()]
        **Bold**
        ///

        /// html | pre
        *a* <b>
          c
        ///

        /// html | script
        alert(1)
        ///

        /// define
        Term

        - One
        - Two
        ///
        """);
    assertThat(page.select("section#own.a.b[title='x y']:not([onclick]) strong")).hasSize(1);
    assertThat(page.select("pre").text()).isEqualTo("*a* <b>\n  c");
    assertThat(page.html()).doesNotContain("alert", "///");
    assertThat(page.select("dl > dt, dl > dd").eachText()).containsExactly("Term", "One", "Two");
  }

  @Test
  void captionsWrapTheBlockAboveAndAreNumbered() {
    Element page =
        page("")
            .page(
                """
        a
        /// figure-caption | #first
        A
        ///

        | b |
        |---|

        /// table-caption | <
        B
        ///

        c
        /// figure-caption
        Inner
        ///

        /// figure-caption
        Outer
        ///

        d
        /// figure-caption | 7
        D
        ///

        e
        /// figure-caption | ^1
        E
        ///

        f
        /// caption
        F
        ///
        """);
    assertThat(page.select("body > figure").eachText())
        .containsExactly(
            "a Figure 1. A",
            "Table 1. B b",
            "c Figure 2.1. Inner Figure 2. Outer",
            "d Figure 7. D",
            "e Figure 7.1. E",
            "f F");
    assertThat(page.child(0).id()).isEqualTo("first");
  }

  @Test
  void anElementWithTheAttributeMarkdownMayHaveItsTextOnItsLine() {
    Element page = page("").page("<p class=\"a\" markdown>*One*\n*two*</p>\n# Next\n");
    assertThat(page.select("p.a em, h1").eachText()).containsExactly("One", "two", "Next");
  }

  @Test
  void indentedTextInPlaceOfOptionsIsShownWithAWarning() {
    RenderedFile page = page("");
    assertThat(page.page("a\n\n/// note\n    Some words\n///\n").select(".alert").text())
        .contains("Some words");
    assertThat(page.problems())
        .singleElement()
        .asString()
        .startsWith("3: the indented lines below are not options");
  }

  @Test
  void whatMkdocstringsGeneratesIsNamed() {
    String text =
        "::: pkg.mod\n    options:\n      # why\n      members: no\n\n[`A`][pkg.A] [`int`][] m[i][j] [own][a.b]\n\n[a.b]: https://example.org\n";
    Element page = page("plugins: [mkdocstrings]\n").page(text);
    assertThat(page.children().eachText())
        .containsExactly(
            "pkg.mod Its documentation is inserted here when the site is built.",
            "A int m[i][j] own");
    assertThat(page.select("a[href]").text()).isEqualTo("own");
    RenderedFile linking = page("plugins: [mkdocstrings]\n");
    linking.write("docs/api.md", "::: pkg\n");
    linking.render("[A](api.md#pkg.A)\n");
    assertThat(linking.problems()).isEmpty();
    assertThat(page("").page(text).text()).contains("::: pkg.mod", "[pkg.A]");
  }
}
