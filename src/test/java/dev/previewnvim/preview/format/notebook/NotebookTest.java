package dev.previewnvim.preview.format.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import java.nio.file.Path;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotebookTest {
  private static final String NOTEBOOK =
      """
      {"metadata": {"language_info": {"name": "julia"}}, "cells": [
       {"cell_type": "markdown", "attachments": {"a b.png": {"image/png": "QQ==\\n"}}, "source": [
         "# Tides $x$\\n",
         "![](attachment:a%20b.png) ![](gone.png)"]},
       {"cell_type": "code", "source": ["s = \\"```\\"\\n",
         "plot(s)"], "outputs": [
         {"output_type": "stream", "name": "stdout", "text": "10%\\r100%\\n<done>\\n"},
         {"output_type": "display_data", "data": {"image/png": "Qg==", "text/plain": "Figure"}},
         {"output_type": "execute_result", "data": {"text/html": ["<style>p {}</style>\\n", "\\n", "    <table onclick=x><tr><td>*7*</table><script>x</script>"]}},
         {"output_type": "error", "traceback": ["\\u001b[31mBoom\\u001b[0m", "at 2"]}]},
       {"cell_type": "markdown", "source": "End"}]}
      """;

  private RenderedFile buffer;

  @BeforeEach
  void open(@TempDir Path root) {
    buffer = new RenderedFile(root, "a.ipynb");
  }

  @Test
  void cellsShowWithTheirStoredOutputs() {
    Element page = buffer.page(NOTEBOOK);
    assertThat(page.children().eachText())
        .containsExactly(
            "Tides x", "s = \"```\"\nplot(s)", "100%\n<done>", "*7*", "Boom\nat 2", "End");
    assertThat(page.select("img").eachAttr("src"))
        .contains("data:image/png;base64,QQ==", "data:image/png;base64,Qg==");
    assertThat(page.select("h1 .math, code.language-julia, .output.error, .output td")).hasSize(4);
    assertThat(page.select("script, style, [onclick]")).isEmpty();
  }

  @Test
  void linesAreThoseOfTheJson() {
    Result result = buffer.render(NOTEBOOK);
    assertThat(buffer.problems()).containsExactly("4: gone.png does not exist");
    int code = ((Content.Blocks) result.content()).blocks().get(2).line() + 2;
    assertThat(result.sourceMap().toSource(new Point.InHtml(code, "", "", 0)))
        .contains(new Place(buffer.file, 5, 0));
    assertThat(result.sourceMap().toOutput(new Place(buffer.file, 5, 0)))
        .contains(new Target.Line(code));
  }

  @Test
  void brokenJsonIsAnErrorOnItsLine() {
    assertThat(buffer.render(NOTEBOOK.replace("\"plot(s)\"", "plot")).content()).isNull();
    assertThat(buffer.problems())
        .singleElement()
        .asString()
        .startsWith("6: the notebook is not JSON");
    buffer.render("{\"worksheets\": []}");
    assertThat(buffer.problems()).singleElement().asString().contains("no notebook of version 4");
  }
}
