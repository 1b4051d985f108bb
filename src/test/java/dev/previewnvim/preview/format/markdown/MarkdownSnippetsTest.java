package dev.previewnvim.preview.format.markdown;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.render.SearchedFile;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Refusal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The formulas, diagrams and pictures of Markdown, found and drawn alone. */
class MarkdownSnippetsTest {
  @TempDir private Path root;

  private SearchedFile in(String dialect) {
    SearchedFile note = new SearchedFile(root, "note.md", new MarkdownRenderer());
    note.file.options.put("dialect", dialect);
    return note;
  }

  /** Checks that the snippets are just the parts between « and », also after edits above them. */
  private void assertFinds(String dialect, String marked) {
    List<String> expected =
        Pattern.compile("«([^»]*)»").matcher(marked).results().map(part -> part.group(1)).toList();
    String text = marked.replace("«", "").replace("»", "");
    SearchedFile note = in(dialect);
    for (String version : List.of(text, "Né\n\n" + text, "\uFEFF" + text.replace("\n", "\r\n"))) {
      assertThat(note.sources(version)).isEqualTo(expected);
    }
  }

  @Test
  void formulasAreFoundInEveryKindOfBlock() {
    assertFinds(
        "github",
        """
        # Größe 😀 «$a$» ##

        It is $5 or $6, `$b$`, «$`c`$», **«$d$»** and [«$e$»](x), «$$f$$» too.[^n]
          Then «$g +
          h$» ends.

        > - quoted «$i$»
        >
        >   «$$
        >   j
        >   $$» and <b> & «$k$»

        -\t«$l$»

        | «$m$» | x \\| y \\| «$n \\| o$» «$p$» |
        |--|--|
        |«$q$»|  é «$r$»|

        «$$
        s
        $$» «$$
        t
        $$»

         «```math
         u
         ```»

        «\\begin{align}
        v
        \\end{align}»

        «\\[
        w
        \\]»

        > <table><tr><td>«$x &lt; 1$»</td>
        > <td>é «$y$» <code>$z$</code></td></tr></table>

        <!-- $a$ --><script>$a$</script>

        ```text
        $a$
        ```

            $a$

        [^n]: Note «$b$».

        «$$
        open»

        Prose.""");
  }

  @Test
  void eachDialectHasItsOwnSyntax() {
    assertFinds("github", "\\(a\\) $ b $ ![[c.png]]\n");
    assertFinds(
        "obsidian",
        "> [!note] Title «$a$»\n> «$b$» %% $c$ %%\n\nx «![[d.png|30]]» [[e.png]] ^[in «$f$»]\n");
    assertFinds(
        "mkdocs",
        "!!! note \"«\\(a\\)»\"\n\n    «\\[b^2\\]»\n\n=== \"Tab\"\n\n    «![c](c.png)»{ width=3 }\n");
    assertFinds(
        "pandoc",
        "| «$a|b$» «$\\|c\\|$» \\| «$d$» |\n|--|\n\n«$$e$$» {#eq-e}\n\n«```{mermaid}\npie\n```»\n");
    assertFinds("mdbook", "«\\\\(a\\\\)» \\(b\\)\n");
    assertFinds("docusaurus", "import a from '$b$';\n\n:::tip[«$ c $»]\n«$d$»\n:::\n");
    assertFinds("vitepress", "«::: mermaid\npie\n:::»\n\n«@startuml\na -> b\n@enduml»\n");
    assertThat(new SearchedFile(root, "a.qmd", new MarkdownRenderer()).sources("\\(a\\)"))
        .hasSize(1);
  }

  @Test
  void formulasHaveThePagesNumbersAndKeepTheirKeysWhileProseIsTyped() {
    String text =
        """
        See \\eqref{b}, $x = \\ref{b}$ and \\ref{none}.

        \\begin{equation}a\\end{equation}

        $$b \\label{b}$$
        """;
    SearchedFile note = in("github");
    assertThat(note.drawn(text))
        .satisfiesExactly(
            tex -> assertThat(tex).isEqualTo("\\text{(2)}"),
            tex -> assertThat(tex).isEqualTo("x = \\text{2}"),
            tex -> assertThat(tex).contains("\\tag{1}"),
            tex -> assertThat(tex).contains("\\tag{2}"));
    List<Snippet.Key> keys = note.find(text).stream().map(Snippet::key).toList();
    assertThat(keys)
        .extracting(key -> key.kind() == Snippet.Kind.INLINE_FORMULA)
        .containsExactly(true, true, false, false);
    assertThat(note.find("Prose\n\n" + text)).extracting(Snippet::key).isEqualTo(keys);
    assertThat(note.find("$$c \\label{c}$$\n\n" + text))
        .extracting(Snippet::key)
        .doesNotContainAnyElementsOf(keys);
  }

  private static List<String> definitions(SearchedFile note, String text) {
    return ((Rendering.Widget) Iterables.getOnlyElement(note.draw(text))).definitions();
  }

  @Test
  void macrosComeFromTheWholeDocumentAndPrintNothing() {
    SearchedFile note = in("obsidian");
    String all = "\\newcommand{\\a}[1][x]{\\{#1} % }\n\\let\\b=\\a \\DeclareMathOperator*\\c{c}";
    Path embedded = note.file.write("macros.md", "$\\def\\d#1{1}$ $y$ ![[macros]] ![[note]]\n");
    String text = "$\\d x$\n\n![[macros]]\n\n$$" + all + "$$\n";
    assertThat(definitions(note, text)).containsExactly("\\def\\d#1{1}", all);
    assertThat(note.inputs).contains(embedded);
    String context = note.find(text).get(0).context();
    note.file.write("macros.md", "$\\def\\d#1{22}$\n");
    assertThat(note.find(text).get(0).context()).isNotEqualTo(context);
    assertThat(note.sources("$\\def\\a{1}\\a$ and $$\\def\\a{1$$")).hasSize(2);

    String paper =
        """
        ---
        header-includes: |
          \\usepackage{bm}
          % \\def\\old{0}
          \\newcommand{\\a}{1}
        ---

        \\newcommand{\\b}{2}
        \\def\\c{3}

        $\\a$
        """;
    assertThat(definitions(in("pandoc"), paper))
        .containsExactly("\\newcommand{\\a}{1}", "\\newcommand{\\b}{2}", "\\def\\c{3}");
  }

  @Test
  void anIncludedFileGivesItsMacrosAndNumbersButNoSnippets() {
    SearchedFile note = in("mdbook");
    note.file.write("part.md", "$\\def\\a{1}$\n\n$$p \\label{p}$$\n");
    note.file.write("word.md", "a long word");
    String text = "{{#include part.md}}\n\n$a$ {{#include word.md}} $b$\n\n$$c \\label{c}$$\n";
    assertThat(note.sources(text)).containsExactly("$a$", "$b$", "$$c \\label{c}$$");
    assertThat(note.drawn(text).get(2)).contains("\\tag{2}");
    assertThat(definitions(note, "{{#include part.md}}\n\n$a$")).containsExactly("\\def\\a{1}");
  }

  @Test
  void picturesFollowThePagesRules() {
    SearchedFile note =
        new SearchedFile(root.resolve("project"), "note.md", new MarkdownRenderer());
    Path picture = note.file.write("a b.png", "1");
    note.file.write(".hidden.png", "");
    note.file.write("../outside.png", "");
    String text =
        """
        ![x](a%20b.png) ![x][ref] <img alt=">" src="/a b.png"> [link](a%20b.png)

        <p><IMG src='data:image/png;base64,b2s='></p>

        ![](gone.png) ![](.hidden.png) ![](../outside.png) ![](data:image/png;base64,a)
        ![](https://example.com/a.png) ![]()

        [ref]: <a b.png>
        """;
    assertThat(note.sources(text))
        .startsWith(
            "![x](a%20b.png)",
            "![x][ref]",
            "<img alt=\">\" src=\"/a b.png\">",
            "<IMG src='data:image/png;base64,b2s='>");
    List<String> expected =
        List.of(
            "file a b.png",
            "file a b.png",
            "file a b.png",
            "image ok",
            "failure: gone.png does not exist",
            "failure: .hidden.png is hidden",
            "failure: ../outside.png is outside the project",
            "failure: the picture's data is damaged",
            "failure: the picture is on the web");
    assertThat(note.drawn(text))
        .zipSatisfy(expected, (is, start) -> assertThat(is).startsWith(start));
    List<Snippet> before = note.find(text);
    assertThat(before.get(8).kind()).isEqualTo(Snippet.Kind.ON_REQUEST);
    assertThat(note.inputs).contains(picture, picture.resolveSibling("gone.png"));
    note.file.write("a b.png", "22");
    assertThat(note.find(text).get(0).key()).isNotEqualTo(before.get(0).key());
  }

  @Test
  void aChosenRangeIsTheFormulaOrDiagramThatItHolds() {
    SearchedFile note = in("github");
    assertThat(note.select("«So $a$, then» $b$")).isEqualTo("a");
    assertThat(note.select("$a + «\\frac12» + b$")).isEqualTo("\\frac12");
    assertThat(note.select("«x \\tag{7}»")).contains("\\tag{7}");
    assertThat(note.select("So «$a + $» is typed")).isEqualTo("a +");
    assertThat(note.select("```mermaid\npie\n«\"a\": 1»\n```")).isEqualTo("pie \"a\": 1");
    assertThat(note.select("«graph LR\na --> b»")).isEqualTo("graph LR a --> b");
    assertThat(note.select("«$a$ and $b$»")).contains("several");
    assertThat(note.select("a« »b")).isEqualTo("failure: the range is empty");
    assertThat(note.select("So «$a^2» is")).isEqualTo("failure: the formula has no closing $");
    assertThat(note.select("«$$\na^2\n$»\n")).isEqualTo("failure: the formula has no closing $$");
    assertThat(note.select("«\\begin{align}\na»\n")).endsWith("no closing \\end{align}");
  }

  @Test
  void aTextPastALimitIsRefused() {
    assertThatThrownBy(() -> in("github").find("> ".repeat(300) + "$a$"))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("nested too deeply");
  }

  @Test
  @Tag("tools")
  void theHostDrawsTypstsFormulasAndFences() {
    SearchedFile note = in("github");
    note.file.options.putAll(Map.of("math", "typst", "preamble", "#let wave = $psi$"));
    String text = "$upright(H)$ $wave_j$ $nope$\n\n```typst,render\nHi\n```\n";
    List<Rendering> drawn = note.draw(text);
    List<Double> depths = new ArrayList<>();
    for (Rendering rendering : drawn.subList(0, 2)) {
      Rendering.Image image = (Rendering.Image) rendering;
      String height = Jsoup.parse(SearchedFile.contentOf(image)).expectFirst("svg").attr("height");
      depths.add(Double.parseDouble(height) - requireNonNull(image.metrics()).baseline());
    }
    // The picture has a margin of one point.
    assertThat(depths.get(0)).isCloseTo(1, within(0.1));
    assertThat(depths.get(1)).isGreaterThan(3);
    assertThat(SearchedFile.summary(drawn.get(2))).contains("unknown variable: nope");
    assertThat(((Rendering.Image) drawn.get(3)).ground()).isEqualTo(Rendering.Ground.NONE);
    String context = note.find(text).get(1).context();
    note.file.options.put("preamble", "#let wave = $phi$");
    assertThat(note.find(text).get(1).context()).isNotEqualTo(context);
  }
}
