package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import java.nio.file.Path;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a document's front matter is shown. */
class PropertiesTest {
  @TempDir private Path root;

  private RenderedFile note() {
    RenderedFile note = new RenderedFile(root, "a.md");
    note.write(".obsidian/app.json", "{}");
    note.write("a.md", "");
    note.write("people/Ada.md", "");
    return note;
  }

  @Test
  void obsidiansPropertiesAreATableWithLinks() {
    RenderedFile note = note();
    String properties =
        """
        ---
        author: "[[Ada|A. L.]]"
        see:
          - "[her](people/Ada.md)"
          - "[[Gone]]"
          - https://example.org/?a&b
          - "[run](javascript:x)"
        tags: [book, "#old"]
        read: true
        <b>: 007 <i>
        nested: {a: 1}
        ---
        """;
    Element page = note.page(properties);
    assertThat(page.select("body > table tr").eachText())
        .containsExactly(
            "author A. L.",
            "see her, Gone, https://example.org/?a&b, [run](javascript:x)",
            "tags #book #old",
            "read",
            "<b> 007 <i>",
            "nested {\"a\":\"1\"}");
    assertThat(page.select("tr").eachAttr("data-l")).containsExactly("1", "2", "7", "8", "9", "10");
    assertThat(page.select("a.local[href*=Ada]").eachText()).containsExactly("A. L.", "her");
    assertThat(page.select("a.missing, a[href^=https], input[checked]")).hasSize(3);
    assertThat(note.places()).containsExactly("a.md:5:5-13 the vault has no note \"Gone\"");
    assertThat(note.page(properties + "Text\n").select("details.front-matter[open] tr")).hasSize(6);
  }

  @Test
  void invalidPropertiesAreShownAsWrittenWithAWarning() {
    RenderedFile note = note();
    assertThat(note.page("---\na: 1\nb: c: d\n---\n").select("pre").text()).contains("b: c: d");
    assertThat(note.problems())
        .singleElement()
        .asString()
        .startsWith("3: the properties are not valid YAML");
  }

  @ParameterizedTest
  @ValueSource(strings = {"---\ntitle: T\n---\n", "+++\ntitle = 'T'\n+++\n\n<!-- later -->\n"})
  void frontMatterWithNothingBelowItIsShownUnfolded(String text) {
    Element page = new RenderedFile(root, "a.md").page(text);
    assertThat(page.select("details, .front-matter")).isEmpty();
    assertThat(page.text())
        .startsWith("This document has nothing to show besides its front matter. title");
  }
}
