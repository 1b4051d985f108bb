package dev.previewnvim.preview.format.markdown;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
  @TempDir private Path folder;
  private RenderedFile buffer;

  @BeforeEach
  void open() {
    buffer = new RenderedFile(folder.resolve("project"), "docs/doc.md");
    buffer.write("docs/doc.md", "");
  }

  @Test
  @Tag("posix")
  void imagesAreFoundHoweverTheyAreNamed() {
    buffer.write("img/x.png", "x");
    buffer.write("docs/a b+ü#%?.png", "x");
    String text =
        """
        ![](../img/x.png) ![](/img/x.png#gh-dark-mode-only) <img src="../img/x.png?raw=true" width=5>
        ![](<a b+ü#%?.png>) ![](a%20b+%C3%BC%23%25%3F.png) <img src='a b+ü#%?.png'>
        """;
    String odd = "file/docs/a%20b%2B%C3%BC%23%25%3F.png";
    assertThat(buffer.page(text).select("img").eachAttr("src"))
        .map(url -> url.replaceFirst("\\?[^#]+", ""))
        .containsExactly(
            "file/img/x.png", "file/img/x.png#gh-dark-mode-only", "file/img/x.png", odd, odd, odd);
    assertThat(buffer.problems()).isEmpty();
    assertThat(
            buffer
                .page("<picture><source srcset='/img/x.png 1x, ../img/x.png 2x'></picture>")
                .select("source")
                .attr("srcset"))
        .matches("file/img/x.png\\?\\S+ 1x, file/img/x.png\\?\\S+ 2x");
  }

  @Test
  void aMissingFileIsAProblemUntilItArrives() {
    String text =
        "ok [a](#top) [b](https://example.org) [c](.)\nü [gone](gone.md#part)\n\n<div>\n<img src=gone.png>\n</div>\n";
    Result draft = buffer.render(text);
    assertThat(draft.problems())
        .extracting(Problem::line, Problem::column, Problem::endColumn, Problem::message)
        .containsExactly(
            tuple(1, 3, 23, "gone.md does not exist"), tuple(4, -1, -1, "gone.png does not exist"));
    assertThat(buffer.page(text).select("a.missing").attr("href"))
        .isEqualTo("file/docs/gone.md#part");
    assertThat(draft.inputs())
        .containsExactlyInAnyOrder(
            buffer.write("docs/gone.md", ""), buffer.write("docs/gone.png", "x"));
    String before = buffer.html(text);
    assertThat(buffer.problems()).isEmpty();
    buffer.write("docs/gone.png", "changed");
    assertThat(buffer.html(text)).isNotEqualTo(before);
  }

  @Test
  void linksFindTheDocumentItselfAndPagesWithoutAnExtension() {
    buffer.write("docs/other.md", "");
    assertThat(buffer.page("[a](doc.md#part) [b](other#part)").select("a").eachAttr("href"))
        .containsExactly("#part", "file/docs/other.md#part");
  }

  @Test
  @Tag("posix")
  void nothingOutOfBoundsIsShownOrExported() throws IOException {
    Path secret = buffer.write("../secret.png", "SECRET");
    buffer.write(".hidden/x.png", "SECRET");
    Files.createSymbolicLink(buffer.file.resolveSibling("link.png"), secret);
    String text =
        "![](../../secret.png)\n![](link.png)\n![](/.hidden/x.png)\n![](" + secret.toUri() + ")\n";
    assertThat(buffer.export(text))
        .doesNotContain(Base64.getEncoder().encodeToString("SECRET".getBytes(UTF_8)));
    assertThat(buffer.problems())
        .satisfiesExactly(
            first -> assertThat(first).startsWith("1: ../../secret.png is outside the project"),
            second -> assertThat(second).startsWith("2: link.png is outside the project"),
            third -> assertThat(third).startsWith("3: /.hidden/x.png is hidden"),
            fourth -> assertThat(fourth).contains("is outside the project"));
  }

  @Test
  void anExportHoldsItsImagesAndOnlyTheLibrariesThatItNeeds() throws IOException {
    buffer.write("img/x.png", "abc");
    buffer.write("a b.md", "");
    buffer.css = buffer.write("style/mine.css", "h1 { background: url(dot.png) } /* </style> */");
    buffer.write("style/dot.png", "dot");
    String html = buffer.export("# T\n![](/img/x.png) [other](/a%20b.md#top)\n");
    assertThat(html)
        .contains(
            "name=\"generator\"",
            "src=\"data:image/png;base64,YWJj\"",
            "href=\"../a%20b.md#top\"",
            "url(\"data:image/png;base64,ZG90\")")
        .doesNotContain(
            "katex.min", "mermaid.min", "highlight.min", "/* </style>", folder.toString());
    assertThat(buffer.export("$x$")).contains("katex.min.js").doesNotContain("mermaid.min");
  }
}
