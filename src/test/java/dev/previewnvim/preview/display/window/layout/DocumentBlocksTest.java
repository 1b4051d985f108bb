package dev.previewnvim.preview.display.window.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.render.Limits;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The HTML that compilers write. {@code ReaderIT} runs the compilers themselves. */
class DocumentBlocksTest {
  private static TextPage page(String html) {
    return Layouts.engine().layOut(DocumentBlocks.of(html, url -> url), 30, Resources.NONE);
  }

  @Test
  void wrappersAreLeftOutAndKeepTheirIds() {
    String html =
        "<style>p{}</style><div id=all><section id=one><h4>One</h4>loose <b>words</b><p>two</p></section></div><script>x</script>";
    assertThat(DocumentBlocks.of(html, url -> url)).hasSize(3);
    assertThat(Layouts.onScreen(page(html))).isEqualTo("One ┄┄┄\n\nloose words\n\ntwo\n");
    assertThat(page(html).find("one")).contains(new TextPage.Position(0, 0));
  }

  @Test
  void calloutsAndTabsLookLikeOurOwn() {
    assertThat(
            Layouts.onScreen(
                page(
                    """
                    <div class="callout callout-tip"><div class=callout-header><div class=callout-title-container>
                    <span class=screen-reader-only>Tip</span>Wait</div></div><div class=callout-body><p>a</p></div></div>
                    <div class=warning><div class=title><p>Warning</p></div><p>b</p></div>
                    <div class=panel-tabset><ul><li><a>R</a></ul><div class=tab-content><div class=tab-pane>c</div></div></div>
                    """)))
        .isEqualTo("▎ ★ Wait\n▎ a\n\n▎ ▲ Warning\n▎ b\n\n▎ ▸ R\n▎ c\n");
  }

  @Test
  void bylinesIconsAnnotationsAndDiagramsAreReadable() {
    TextPage page =
        page(
            """
            <div><div class=a-title-meta-heading>Author</div><div class=a-title-meta-contents><p>Ann<p>Bo</div></div>
            <p>a <span class=icon><i class="fa fa-flag"></i></span></p>
            <pre><code><a class=code-annotation-anchor>1</a><span>x = 1</span></code></pre>
            <pre class="chart chart-js">a --> b</pre>
            """);
    assertThat(Layouts.onScreen(page))
        .isEqualTo("Author Ann, Bo\n\na flag\n\n x = 1  (1)\n\n Diagram\n a --> b\n");
    assertThat(page.resources())
        .singleElement()
        .matches(tag -> ((Figure) tag).kind() == Figure.Kind.WIDGET);
  }

  @Test
  void formulasAreFoundInEachNotation() {
    assertThat(
            Layouts.onScreen(
                page(
                    """
                    <script src=MathJax.js></script>
                    <span class="math display">\\[\\def\\a{a}\\]</span>
                    <p><span class="math inline">\\(\\a^2\\)</span> \\(b^2\\) \\$c^2\\$ <code>\\(d\\)</code>
                    <math><msup><mi>e</mi><mn>2</mn></msup></math></p>
                    """)))
        .isEqualTo("a² b² c² \\(d\\) e²\n");
  }

  @Test
  void wordsAreFoundInTheTextAndNotInTheContents() {
    TextPage page =
        page(
            "<nav><ul><li><a href=#a>High water</a></ul></nav><p>Water is high.</p><h4 id=a>High water</h4>");
    assertThat(page.rowsOf(List.of("high", "water"), 0.5)).contains(new TextPage.Rows(4, 4));
    assertThat(page.rowsOf(List.of("absent"), 0)).isEmpty();
  }

  @Test
  void tooMuchTextIsRefused() {
    assertThatThrownBy(() -> DocumentBlocks.of("a".repeat(Limits.MAX_CHARACTERS + 1), url -> url))
        .hasMessageContaining("too large");
  }
}
