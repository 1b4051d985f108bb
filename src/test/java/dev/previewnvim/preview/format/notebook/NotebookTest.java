package dev.previewnvim.preview.format.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
            "Tides x", "[ ] s = \"```\"\nplot(s)", "100%\n<done>", "*7*", "Boom\nat 2", "End");
    assertThat(page.select("img").eachAttr("src"))
        .contains("data:image/png;base64,QQ==", "data:image/png;base64,Qg==");
    assertThat(page.select("h1 .math, code.language-julia, .output.error, .output td")).hasSize(4);
    assertThat(page.select("script, style, [onclick]")).isEmpty();
  }

  @Test
  void linesAreThoseOfTheJson() {
    Result result = buffer.render(NOTEBOOK);
    assertThat(buffer.problems()).containsExactly("4: gone.png does not exist");
    int code = ((Content.Blocks) result.content()).blocks().get(2).line() + 1;
    assertThat(result.sourceMap().toSource(new Point.InHtml(code, "", "", 0)))
        .contains(new Place(buffer.file, 5, 0));
    assertThat(result.sourceMap().toOutput(new Place(buffer.file, 5, 0)))
        .contains(new Target.Line(code));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<center>",
        "<div>",
        "<details>",
        "```",
        "$$",
        "<!--",
        "<pre>",
        "<script>",
        "- item",
        "</div>"
      })
  void aCellEndsWhatItOpened(String opening) {
    Element page =
        buffer.page(
            notebook(
                markdown("# First\n\n" + opening + "\nopen"),
                code(data(Map.of("image/png", "QQ==")), data(Map.of("text/markdown", opening))),
                markdown("  # Second"),
                code(data(Map.of("image/png", "Qg=="))),
                markdown("# Third")));
    assertThat(page.select("> h1, > .output > img").eachAttr("id"))
        .containsExactly("first", "second", "third");
    assertThat(page.select("> h1, > .output > img").stream().map(Element::tagName))
        .containsExactly("h1", "img", "h1", "img", "h1");
  }

  @Test
  void cellsShareHeadingsAndLinkDefinitionsAcrossEdits() {
    buffer.render(notebook(markdown("# A\n[x]"), markdown("[x]: https://example.com/old")));
    Element page =
        buffer.page(
            notebook(
                markdown("# A\n[x]"),
                markdown("# A\n[x]"),
                markdown("[x]: https://example.com/new")));
    assertThat(page.select("h1").eachAttr("id")).containsExactly("a", "a-1");
    assertThat(page.select("p a").eachAttr("href"))
        .containsExactly("https://example.com/new", "https://example.com/new");
  }

  @Test
  void aCellShowsItsExecutionCountAndTheLanguageOfItsMagic() {
    Element page =
        buffer.page(
            notebook(Map.of("cell_type", "code", "execution_count", 12, "source", "%%bash\nls")));
    assertThat(page.select(".prompt").text()).isEqualTo("[12]");
    assertThat(page.select("code").attr("class")).isEqualTo("language-bash");
  }

  @Test
  void whatCannotBeShownIsNamed() {
    String script = ", not shown: it needs JavaScript";
    String unnamed = "<IPython.core.display.HTML object>";
    assertThat(shown(Map.of("application/vnd.plotly.v1+json", Map.of())))
        .containsExactly("Plotly output" + script);
    assertThat(
            shown(
                Map.of(
                    "text/html",
                    "<div style='height:525px'></div><script>Plotly.newPlot()</script>")))
        .containsExactly("Plotly output" + script);
    assertThat(
            shown(
                Map.of(
                    "application/vnd.jupyter.widget-view+json",
                    Map.of(),
                    "text/plain",
                    "IntSlider(value=3)")))
        .containsExactly("IntSlider(value=3)", "Widget" + script);
    assertThat(shown(Map.of("application/javascript", "go()", "text/plain", unnamed)))
        .containsExactly("Interactive output" + script);
    assertThat(shown(Map.of("text/html", "<iframe src='https://example.com/v'></iframe>")))
        .containsExactly("Embedded page, not shown: https://example.com/v");
    assertThat(shown(Map.of("application/pdf", "QQ==", "text/plain", unnamed)))
        .containsExactly("Output of type application/pdf, not shown");
    assertThat(shown(Map.of("application/pdf", "QQ==", "text/plain", "<Figure size 6x4>")))
        .containsExactly("<Figure size 6x4>", "Output of type application/pdf, not shown");
    String frame = "<div style='height:0;padding-bottom:60%%'>%s<iframe srcdoc=x></iframe></div>";
    String map = frame.formatted("<span>Make this Notebook Trusted to load map: File</span>");
    assertThat(shown(Map.of("text/html", map, "text/plain", "<folium.folium.Map at 0x7f>")))
        .containsExactly("Map" + script);
    assertThat(buffer.page(notebook(code(data(Map.of("text/html", frame.formatted("")))))).html())
        .contains("Embedded page, not shown")
        .doesNotContain("padding-bottom");
    assertThat(shown(Map.of("text/html", "<style>p {}</style>", "text/plain", unnamed)))
        .containsExactly("Style sheet, not applied");
  }

  @Test
  void theRichestVersionThatNeedsNoScriptIsShown() {
    assertThat(shown(Map.of("text/latex", "$x^2$", "image/png", "QQ==", "text/plain", "x**2")))
        .containsExactly("x^2");
    assertThat(
            shown(
                Map.of(
                    "text/html",
                    "<table><td>7</table><button>Chart</button><script>go()</script>")))
        .containsExactly("7");
    assertThat(
            shown(
                Map.of(
                    "text/html",
                    "<div class='sk-text-repr-fallback'>Trust me</div>",
                    "text/plain",
                    "SVC()")))
        .containsExactly("SVC()");
    assertThat(shown(Map.of("application/json", Map.of("a", List.of(1.5, true, "1")))))
        .containsExactly("{\n  \"a\" : [ 1.5, true, \"1\" ]\n}");
    assertThat(shown(Map.of("text/html", "<pre>a\n\n  *b*</pre>"))).containsExactly("a\n\n  *b*");
    assertThat(shown(Map.of("text/plain", "<Model at 0x1f>"))).containsExactly("<Model at 0x1f>");
  }

  @Test
  void aStyledTableKeepsItsColours() {
    String html =
        """
        <style>#a, #b { background-color: #fee; position: fixed } td:hover { color: blue }
        @media print { #a { color: red } #c { color: red } } /* } */ .bold { font-weight: bold }</style>
        <style scoped>.dataframe td { text-align: left }</style>
        <table class=dataframe><td id=a>1<td id=b class=bold>2<td id=c>3</table>
        """;
    assertThat(
            buffer.page(notebook(code(data(Map.of("text/html", html))))).select("td").stream()
                .map(cell -> cell.attr("style")))
        .containsExactly("background-color: #fee", "background-color: #fee;font-weight: bold", "");
  }

  @Test
  void printedTextLooksAsItDidInTheEnd() {
    Element page =
        buffer.page(
            notebook(
                code(
                    Map.of(
                        "output_type",
                        "stream",
                        "name",
                        "stdout",
                        "text",
                        List.of("a\r\n", "10%\r")),
                    Map.of(
                        "output_type",
                        "stream",
                        "name",
                        "stdout",
                        "text",
                        List.of("99%\b\b\b", "100%\r")),
                    Map.of(
                        "output_type",
                        "stream",
                        "name",
                        "stderr",
                        "text",
                        "\033]8;;file:x\033\\slow"),
                    Map.of(
                        "output_type",
                        "error",
                        "ename",
                        "KeyError",
                        "evalue",
                        "7",
                        "traceback",
                        List.of()))));
    assertThat(page.select(".output").eachText()).containsExactly("a\n100%", "slow", "KeyError: 7");
  }

  @Test
  void printedTextKeepsItsColours() {
    String printed =
        "\033[31mold\r\033[1;92m<b>\033[m plain \033[38;5;28;01mcube\033[39;00m"
            + " \033[38;2;0;0;200;43mrgb\033[39;49;4mline\033[24m \033[38;5;244mgrey\033[38m";
    Element page =
        buffer.page(
            notebook(code(Map.of("output_type", "stream", "name", "stdout", "text", printed))));
    assertThat(page.select(".output").text()).isEqualTo("<b> plain cube rgbline grey");
    assertThat(page.select(".ansi"))
        .map(span -> span.text() + ": " + span.className())
        .containsExactly(
            "<b>: ansi ansi-green bold",
            "cube: ansi ansi-green bold",
            "rgb: ansi ansi-blue ansi-on-yellow",
            "line: ansi underlined",
            "grey: ansi ansi-grey");
  }

  @Test
  void picturesKeepTheirSizeAndLongMediaPassTheLimitOnText() {
    String video = "data:video/mp4;base64," + "A".repeat(Limits.MAX_CHARACTERS);
    Element page =
        buffer.page(
            notebook(
                code(
                    Map.of(
                        "data",
                        Map.of("image/png", "QQ=="),
                        "metadata",
                        Map.of("image/png", Map.of("width", 320))),
                    data(Map.of("text/html", "<video src='" + video + "'></video>")))));
    assertThat(page.select("img").attr("width")).isEqualTo("320");
    assertThat(page.select("video").attr("src").equals(video)).isTrue();
  }

  private List<String> shown(Map<String, ?> bundle) {
    return buffer.page(notebook(code(data(bundle)))).select(".output").eachText();
  }

  private static String notebook(Object... cells) {
    return new ObjectMapper().valueToTree(Map.of("cells", cells)).toString();
  }

  private static Map<String, ?> markdown(String source) {
    return Map.of("cell_type", "markdown", "source", source);
  }

  private static Map<String, ?> code(Object... outputs) {
    return Map.of("cell_type", "code", "source", "run()", "outputs", outputs);
  }

  private static Map<String, ?> data(Map<String, ?> bundle) {
    return Map.of("output_type", "display_data", "data", bundle);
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
