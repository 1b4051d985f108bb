package dev.previewnvim.preview.display.window.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.previewnvim.preview.display.window.layout.Figure;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a reader gets its pictures, and what it says if it cannot. */
class FigureSourcesTest {
  private static final byte[] SVG = RenderedFile.svg(30).getBytes(UTF_8);

  @TempDir Path folder;

  private FigureSources.Found read(String url) {
    ReaderContent content = new ReaderContent(List.of(), SourceMap.NONE, folder.resolve("project"));
    return FigureSources.read(new Figure(Figure.Kind.PICTURE, url, 0, 0), content);
  }

  @Test
  void onlyTheProjectsVisibleFilesAreRead() throws IOException {
    for (String name : List.of("project/a b.svg", "project/.hidden.svg", "outside.svg")) {
      DiskWrites.write(folder.resolve(name), SVG);
    }
    assertThat(read("file/a%20b.svg?1").original().content()).isEqualTo(SVG);
    assertThat(read("file/.hidden.svg").error()).contains("is hidden");
    assertThat(read("file/..%2Foutside.svg").error()).contains("outside the project");
    assertThat(read(folder.resolve("outside.svg").toUri().toString()).error())
        .contains("cannot be loaded");
    assertThat(read("file/gone.png").error()).isEqualTo("gone.png does not exist");
  }

  @Test
  void dataUrlsAreDecoded() {
    assertThat(read(Urls.data(MediaTypes.SVG, SVG) + "#only-dark").original().content())
        .isEqualTo(SVG);
    assertThat(read("data:image/svg+xml,%3Ca%3E é+100%").original().content())
        .asString(UTF_8)
        .isEqualTo("<a> é+100%");
  }

  @Test
  void aPictureComesFromTheWeb() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/badge",
        exchange -> {
          exchange.getResponseHeaders().add("content-type", MediaTypes.SVG);
          exchange.sendResponseHeaders(200, SVG.length);
          exchange.getResponseBody().write(SVG);
          exchange.close();
        });
    server.start();
    try {
      String site = "http://127.0.0.1:" + server.getAddress().getPort();
      assertThat(read(site + "/badge").original().isSvg()).isTrue();
      assertThat(read(site + "/gone").error()).contains("404");
    } finally {
      server.stop(0);
    }
  }
}
