package dev.previewnvim.preview.format.sourcecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.web.Markup;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceCodeTest {
  private static final String CHART = "graph TD\n  A --> B\n";

  @TempDir private Path root;

  private RenderedFile diagram(int first, int last) {
    RenderedFile buffer = new RenderedFile(root, "a.txt", new DiagramRenderer());
    buffer.options.put("lines", List.of(first, last, 1));
    return buffer;
  }

  private static String commented(String leader, String text) {
    return text.lines().map(line -> leader + line + "\n").collect(Collectors.joining());
  }

  @Test
  void aLongSourceIsWholeAndAnEditChangesOneBlock() {
    RenderedFile buffer = new RenderedFile(root, "a.tsx", new SourceRenderer());
    buffer.options.put("filetype", "typescriptreact.jest");
    String text =
        IntStream.range(0, 2000)
            .mapToObj(i -> "let a" + i + " = <b>&;\n\n")
            .collect(Collectors.joining());
    assertThat(
            buffer.page(text).select("code.language-typescript").stream()
                .map(Element::wholeText)
                .collect(Collectors.joining()))
        .isEqualTo(text);
    assertThat(buffer.page(text).select(".gutter i")).hasSize(4000);
    List<String> before = buffer.blocks(text).stream().map(Block::html).toList();
    assertThat(before).hasSizeGreaterThan(20);
    assertThat(
            buffer.blocks(text.replace("let a900 ", "new\nlet a900 ")).stream()
                .filter(block -> !before.contains(block.html())))
        .hasSize(1);
  }

  @Test
  void aSourceShowsADiagramAfterItsComment() {
    RenderedFile buffer = new RenderedFile(root, "a.c", new SourceRenderer());
    List<Block> blocks =
        buffer.blocks(
            "/*\n" + commented(" * ", "```mermaid\n" + CHART + "```\nmore") + " */\nint a;\n");
    assertThat(blocks).map(Block::line).containsExactly(0, 2, 7);
    assertThat(Jsoup.parse(blocks.get(1).html()).select("figure.mermaid").first().wholeText())
        .isEqualTo(CHART);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "  ", "// ", "  /// ", "//! ", " * ", "# ", "-- ", "--- ", ";; ", "% ", "> "})
  void aDiagramIsFoundInEveryKindOfBlockAndComment(String leader) {
    for (String block :
        List.of(
            "```mermaid\n%s```",
            "#+BEGIN_SRC mermaid :file a.png\n%s#+END_SRC",
            "[mermaid,a,svg]\n....\n%s....",
            "[source, mermaid]\n----\n%s----")) {
      String text =
          "code\n"
              + commented(leader, block.formatted(CHART))
              + commented(leader, block.formatted("pie\n"));
      assertThat(diagram(3, 3).page(text).select("figure.mermaid"))
          .as(text)
          .map(Element::wholeText)
          .containsExactly(CHART);
    }
    assertThat(
            diagram(1, 2)
                .page("code\n" + commented(leader, CHART) + "code\n")
                .select("figure")
                .first()
                .wholeText())
        .isEqualTo(CHART);
  }

  @Test
  void theChosenLinesFollowTheEdits() {
    RenderedFile buffer = diagram(1, 2);
    buffer.render("a\n" + CHART + "z\n");
    for (String text :
        List.of(
            "0\n1\na\n" + CHART + "z\n",
            "0\n1\na\n" + CHART + "  B --> C\nz\n",
            "a\n" + CHART + "  B --> C\nz\n",
            "a\ngraph TD\n  B --> C\nz\n",
            "a\ngraph TD\n  B --> C\nz\ny\n")) {
      assertThat(buffer.page(text).select("figure").first().wholeText())
          .isEqualTo(text.substring(text.indexOf("graph"), text.indexOf('z')));
    }
  }

  @Test
  void otherLinesAreRefused() {
    RenderedFile buffer = diagram(1, 1);
    assertThat(buffer.render("a\ngraph = 1\n").content()).isNull();
    assertThat(buffer.problems())
        .containsExactly("2: no Mermaid, PlantUML or Graphviz diagram is here");
  }

  @Test
  void aMermaidDiagramCarriesJustTheIconsThatItNames() {
    RenderedFile buffer = new RenderedFile(root, "a.mmd");
    Path pack =
        buffer.write(
            "sea.json",
            "{\"prefix\":\"sea\",\"width\":24,\"icons\":{\"fish\":{\"body\":\"<g/>\"},\"crab\":{\"body\":\"c\"}},\"aliases\":{\"cod\":{\"parent\":\"fish\"}}}");
    buffer.options.put("icons", List.of(pack.toString(), root.resolve("gone.json").toString()));
    assertThat(
            buffer
                .page("architecture-beta\n service a(sea:cod)[A]\n")
                .select("figure")
                .attr(Markup.UNDRAWN))
        .contains("cod", "<g/>", "24")
        .doesNotContain("crab");
    assertThat(buffer.problems()).singleElement().asString().endsWith("gone.json does not exist");
  }
}
