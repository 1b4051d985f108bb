package dev.previewnvim.preview.format.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.result.Block;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagramsIT {
  @TempDir private Path folder;
  private RenderedFile buffer;

  @BeforeEach
  void open() {
    buffer = new RenderedFile(folder.resolve("project"), "doc.puml");
  }

  private static List<String> pictures(Element page) {
    return page.select("figure img").eachAttr("src").stream()
        .map(
            url ->
                new String(Base64.getDecoder().decode(url.substring(url.indexOf(',') + 1)), UTF_8))
        .toList();
  }

  @Test
  void everyPageOfEveryDiagramIsDrawn() {
    String text =
        "@startuml\nA -> B : first\nnewpage\nA -> B : zwölf\n@enduml\n\n@startuml\nclass Third\nThird <|-- C\n@enduml\n";
    assertThat(pictures(buffer.page(text)))
        .satisfiesExactly(
            one -> assertThat(one).contains("first"),
            two -> assertThat(two).containsAnyOf("zwölf", "zw&#246;lf"),
            three -> assertThat(three).contains("Third"));
    assertThat(buffer.blocks(text)).extracting(Block::line).containsExactly(0, 6);
  }

  @Test
  void includesAreFollowedAndWatched() {
    buffer.write("parts/outer.iuml", "!include inner.iuml\n!include outer.iuml\n");
    Path inner = buffer.write("parts/inner.iuml", "\uFEFFA -> B : before\r\n");
    buffer.write("logo.svg", RenderedFile.svg(37));
    String text =
        "@startuml\n!theme plain\n!include parts/outer.iuml\nA -> B : <img:logo.svg>\n@enduml\n";
    assertThat(pictures(buffer.page(text)).get(0)).contains("before", "<image");
    assertThat(buffer.render(text).inputs()).contains(inner);
    buffer.write("parts/inner.iuml", "A -> B : afterwards\n");
    assertThat(pictures(buffer.page(text)).get(0)).contains("afterwards");
    buffer.write("parts/inner.iuml", "A -> B\nnot a line of a diagram\n");
    assertThat(buffer.build(text, buffer.file.resolveSibling("out.html")).outcome().code()).isOne();
    assertThat(buffer.problems())
        .singleElement()
        .asString()
        .startsWith("3: Syntax Error")
        .endsWith("line 2 of an included file");
  }

  @Test
  void whatIsNotInTheJarIsNamedOrDoneWithout() {
    assertThat(pictures(buffer.page("!pragma layout elk\nclass A\n"))).hasSize(1);
    assertThat(pictures(buffer.page("@startuml\n\n@enduml\n"))).isEmpty();
    assertThat(buffer.problems()).isEmpty();
    buffer.render("@startditaa\n+--+\n@endditaa\n@startuml\ndigraph G {\na -> b\n}\n@enduml\n");
    assertThat(buffer.problems()).hasSize(2).allMatch(problem -> problem.contains("not built in"));
    buffer.render("!include <nosuch/parts>\nA -> B\n");
    assertThat(buffer.problems())
        .containsExactly("1: <nosuch/parts> is not in the built-in standard library");
  }

  @Test
  void theStandardLibraryIsAtHand() {
    assertThat(pictures(buffer.page("!include <C4/C4_Context>\nPerson(a, \"Reader\")\n")).get(0))
        .contains("Reader");
  }

  @Test
  void nothingOutOfBoundsIsRead() throws IOException {
    Path secret = buffer.write("../secret.iuml", "A -> B : SECRET\n");
    Path json = buffer.write("../secret.json", "{\"a\": \"SECRET\"}");
    buffer.write(".hidden", "A -> B : SECRET\n");
    Files.createSymbolicLink(buffer.file.resolveSibling("link.iuml"), secret);
    for (String name :
        List.of(
            "../secret.iuml",
            "link.iuml",
            ".hidden",
            secret.toString(),
            "::" + Path.of("").toAbsolutePath().relativize(secret))) {
      assertThat(pictures(buffer.page("A -> B\n!include " + name + "\n"))).as(name).isEmpty();
      assertThat(buffer.problems()).singleElement().asString().startsWith("2: ");
    }
    buffer.render("!include link.iuml\n");
    assertThat(buffer.problems().get(0)).startsWith("1: link.iuml is outside the project");
    String reads = "!$d = %load_json(\"" + json + "\")\nA -> B : $d.a %getenv(\"PATH\") drawn\n";
    assertThat(buffer.html(reads) + pictures(buffer.page(reads)))
        .doesNotContain("SECRET", System.getenv("PATH"));
  }

  @Test
  void noUrlIsFetched() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      String url = "http://127.0.0.1:" + server.getLocalPort() + "/a.png";
      buffer.render("A -> B : <img:" + url + ">\n");
      buffer.render("!theme a from " + url + "\nA -> B\n");
      buffer.render("!include " + url + "\n");
      assertThat(buffer.problems().get(0)).contains("may not include a URL");
      server.setSoTimeout(1);
      assertThatThrownBy(server::accept).isInstanceOf(java.net.SocketTimeoutException.class);
    }
  }

  @Test
  void faultsAreOnTheirLines() {
    RenderedFile markdown = new RenderedFile(folder, "doc.md");
    Element page =
        markdown.page(
            "text\n\n```plantuml\nA -> B\nno such line\n```\n\n- ```typst,render\n  fine\n  #nope\n  ```\n\n@startuml\nA -> B\n");
    assertThat(page.select("figure[data-error]")).hasSize(3);
    assertThat(markdown.problems())
        .satisfiesExactly(
            first -> assertThat(first).startsWith("5: Syntax Error"),
            second -> assertThat(second).isEqualTo("10: unknown variable: nope"),
            third -> assertThat(third).isEqualTo("13: this diagram has no @end line"));
    buffer.render("!procedure $p()\n$p()\n!endprocedure\n$p()\n");
    assertThat(buffer.problems()).hasSize(1);
    buffer.render(
        "!procedure $p($n)\nA -> B\n!if $n < 40\n$p($n + 1)\n$p($n + 1)\n!endif\n!endprocedure\n$p(0)\n");
    assertThat(buffer.problems())
        .singleElement()
        .asString()
        .endsWith("macros do not come to an end");
    assertThat(pictures(buffer.page("A -> B\n"))).hasSize(1);
  }

  @Test
  void typstIsDrawnWhereItIsInstalled() {
    RenderedFile markdown = new RenderedFile(folder, "doc.md");
    String text = "```typst,render\n$x^2$ #pagebreak() b\n```\n";
    assertThat(pictures(markdown.page(text))).hasSize(2).allMatch(svg -> svg.startsWith("<svg"));
    markdown.env.put("PATH", folder.toString());
    assertThat(markdown.page(text).select("pre").text()).startsWith("$x^2$");
    assertThat(markdown.problems())
        .containsExactly("1: typst is not installed, so this is shown as code");
  }

  @Test
  void anSvgFileIsCheckedAndHoldsItsImages() {
    RenderedFile svg = new RenderedFile(folder.resolve("project"), "doc.svg");
    svg.write("dot.png", "dot");
    assertThat(pictures(svg.page("<svg><image href='dot.png'/></svg>")).get(0))
        .contains("xmlns=", "base64,ZG90");
    assertThat(svg.page("<svg>\n<g>\n</svg>\n").select("figure[data-error]")).hasSize(1);
    assertThat(svg.problems()).singleElement().asString().startsWith("3: ");
    Path outside = svg.write("../broken.dtd", "<!not a DTD");
    svg.render("<!DOCTYPE svg SYSTEM '" + outside.toUri() + "'><svg/>");
    assertThat(svg.problems()).isEmpty();
  }
}
