package dev.previewnvim.preview.format.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.render.SearchedFile;
import dev.previewnvim.preview.source.Refusal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The snippets of a notebook, whose places are in its JSON. */
class NotebookSnippetsTest {
  private static final String NOTEBOOK =
      """
      {"cells": [
       {"cell_type": "markdown", "attachments": {"a b.png": {"image/png": "b25l"}}, "source": [
         "\\u00e9 \\"é\\" ![](attachment:a%20b.png) $\\\\alpha$\\r\\n",
         "$$\\n",
         "b \\\\label{b}\\n",
         "$$"]},
       {"cell_type": "code", "source": "'$no$'", "outputs": [
         {"output_type": "display_data", "data": {"image/png": "dHdv\\n"}},
         {"output_type": "display_data", "data": {"text/latex": ["$c \\\\eqref{b}$"]}},
         {"output_type": "display_data", "data": {"text/vnd.mermaid": "pie"}},
         {"output_type": "display_data", "data": {"text/html":
           "<P>$d$<img src='data:image/png;base64,dGhyZWU='>"}}]},
       {"cell_type": "markdown", "source": "![](attachment:gone.png) \\\\\\\\(e\\\\\\\\)"}
      ]}
      """;

  @TempDir private Path root;

  private SearchedFile notebook() {
    return new SearchedFile(root, "book.ipynb", new NotebookRenderer());
  }

  @Test
  void cellsAndOutputsHaveSnippets() {
    // The parser reads a long text in pieces, which must not shift the places.
    for (String text : List.of(NOTEBOOK, NOTEBOOK.replace("$no$", "long ".repeat(20_000)))) {
      assertThat(notebook().sources(text))
          .containsExactly(
              "![](attachment:a%20b.png)",
              "$\\\\alpha$",
              "$$\\n\",\n   \"b \\\\label{b}\\n\",\n   \"$$",
              "\"image/png\": \"dHdv\\n\"",
              "$c \\\\eqref{b}$",
              "pie",
              "$d$",
              "<img src='data:image/png;base64,dGhyZWU='>",
              "![](attachment:gone.png)",
              "\\\\\\\\(e\\\\\\\\)");
    }
    assertThat(notebook().drawn(NOTEBOOK))
        .containsExactly(
            "image one",
            "\\alpha",
            "b \\tag{1}",
            "image two",
            "c \\text{(1)}",
            "pie",
            "d",
            "image three",
            "failure: attachment:gone.png cannot be found",
            "e");
  }

  @Test
  void aChosenRangeIsReadWithoutItsEscapes() {
    assertThat(notebook().select(NOTEBOOK.replace("\\\\alpha", "«\\\\alpha»")))
        .isEqualTo("\\alpha");
    assertThat(notebook().select(NOTEBOOK.replace("$\\\\alpha$", "«$\\\\alpha»")))
        .isEqualTo("failure: the formula has no closing $");
  }

  @Test
  void brokenJsonIsRefused() {
    assertThatThrownBy(() -> notebook().find("{\"cells\": [\"\\q"))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("the notebook is not JSON");
  }
}
