package dev.previewnvim.preview.format.graphviz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Content;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DotIT {
  @TempDir private Path root;

  @Test
  void eachGraphOfAFileIsAPageAndAnErrorIsOnItsLine() {
    RenderedFile buffer = new RenderedFile(root, "a.gv");
    Content.Blocks drawn =
        (Content.Blocks) buffer.render("digraph { größe -> b }\ngraph { second }\n").content();
    assertThat(drawn.pages())
        .map(Content.Drawn::svg)
        .satisfiesExactly(
            svg -> assertThat(svg).contains("größe"), svg -> assertThat(svg).contains("second"));
    buffer.render("digraph {\n a -> b\n c -> ;\n}\n");
    assertThat(buffer.problems()).containsExactly("3: syntax error near ';'");
  }

  @Test
  void aFenceIsDrawnOrElseSaysWhatIsMissing() {
    RenderedFile buffer = new RenderedFile(root, "a.md");
    String text = "Graph\n\n```dot\ndigraph { a -> b }\n```\n";
    assertThat(buffer.page(text).select("figure.diagram.ink img")).hasSize(1);
    buffer.env.put("PATH", "");
    assertThat(buffer.page(text).select("pre")).hasSize(1);
    assertThat(buffer.problems())
        .containsExactly("3: Graphviz's dot is not installed, so this is shown as code");
  }
}
