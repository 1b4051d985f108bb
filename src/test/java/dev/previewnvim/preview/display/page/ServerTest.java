package dev.previewnvim.preview.display.page;

import static dev.previewnvim.support.Patience.soon;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Options;
import dev.previewnvim.support.RecordingContext;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerTest {
  private static final String UPGRADE =
      "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n";

  @TempDir private Path folder;
  private final Pages pages = new Pages(null, RecordingContext.LOOP);
  private Served served;
  private int port;
  private String page;

  @BeforeEach
  void serve() {
    served = new Served(pages, folder.resolve("project"), "doc.md");
    served.buffer.write("img/a.png", "0123456789");
    URI url = URI.create(served.type("text").url());
    port = url.getPort();
    page = url.getPath();
  }

  @AfterEach
  void close() {
    served.close();
  }

  /** The head of the answer. */
  private String ask(String request) throws IOException {
    try (java.net.Socket socket = new java.net.Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(20_000);
      socket.getOutputStream().write(request.getBytes(ISO_8859_1));
      BufferedReader answer =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
      return answer.lines().takeWhile(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
    }
  }

  private String get(String path, String headers) throws IOException {
    return ask("GET " + path + " HTTP/1.1\r\nHost: 127.0.0.1:" + port + "\r\n" + headers + "\r\n");
  }

  private static int status(String answer) {
    return Integer.parseInt(answer.substring(9, 12));
  }

  @Test
  void everythingNeedsItsToken() throws IOException {
    assertThat(served.url()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/[0-9a-f]+/");
    String wrong = "/" + "0".repeat(32) + page.substring(33);
    for (String path :
        List.of(
            "/",
            "/img/a.png",
            "/web/main.js",
            wrong,
            wrong + "file/img/a.png",
            wrong + "channel")) {
      assertThat(status(get(path, UPGRADE + "Origin: http://127.0.0.1:" + port + "\r\n")))
          .as(path)
          .isEqualTo(403);
    }
    assertThat(get(page, ""))
        .contains("200 OK", "default-src 'none'", "referrer-policy: no-referrer");
    assertThat(get(page + "file/img/a.png", "")).contains("200 OK", "image/png", "sandbox");
    assertThat(get(page + "file/img/a.png", "Range: bytes=2-5\r\n"))
        .contains("206", "bytes 2-5/10");
  }

  @Test
  void hostAndOriginAreCheckedButAForwardedPortWorks() throws IOException {
    for (String host :
        List.of("Host: example.test\r\n", "Host: localhost.example.test:80\r\n", "")) {
      assertThat(status(ask("GET " + page + " HTTP/1.1\r\n" + host + "\r\n")))
          .as(host)
          .isEqualTo(403);
    }
    for (String origin :
        List.of(
            "Origin: http://example.test\r\n",
            "Origin: null\r\n",
            "Origin: http://127.0.0.1:1\r\n",
            "")) {
      assertThat(status(get(page + "channel", UPGRADE + origin))).as(origin).isEqualTo(403);
    }
    String forwarded = "Host: localhost:9\r\nOrigin: http://localhost:9\r\n";
    assertThat(status(ask("GET " + page + "channel HTTP/1.1\r\n" + forwarded + UPGRADE + "\r\n")))
        .isEqualTo(101);
  }

  @Test
  @Tag("posix")
  void onlyTheProjectsVisibleFilesAreServed() throws IOException {
    Path secret = served.buffer.write("../secret.txt", "s");
    served.buffer.write("../project-two/a.txt", "s");
    Path config = served.buffer.write(".git/config", "s");
    served.buffer.write("img/.env", "s");
    Path root = served.context.root();
    Files.createSymbolicLink(root.resolve("out.txt"), secret);
    Files.createSymbolicLink(root.resolve("up"), folder);
    Files.createSymbolicLink(root.resolve("config"), config);
    Files.createSymbolicLink(root.resolve("alias.png"), root.resolve("img/a.png"));
    for (String name :
        List.of(
            "../secret.txt",
            "%2e%2e/secret.txt",
            "..%2fsecret.txt",
            "img/../../secret.txt",
            "%252e%252e/secret.txt",
            "../project-two/a.txt",
            secret.toString(),
            ".git/config",
            "%2Egit/config",
            "img/.env",
            "out.txt",
            "up/secret.txt",
            "config",
            "img",
            "img/a.png%00",
            "%",
            "%ff")) {
      assertThat(status(get(page + "file/" + name, ""))).as(name).isEqualTo(404);
    }
    assertThat(status(get(page + "file/alias.png", ""))).isEqualTo(200);
  }

  @Test
  void aFrameInTheHomeFolderGetsOnlyTheFilesOfItsPage() throws IOException {
    List<String> names =
        List.of(
            "a.css",
            "doc_files/a.json",
            "out/b.css",
            "out/page_files/b.json",
            "x.txt",
            "out/x.txt",
            "img/a.png",
            "Documents/index.html");
    names.forEach(name -> served.buffer.write(name, "x"));
    assertThat(servedToFrame(names)).isEqualTo(names);

    served.context.env.put("HOME", served.context.root().toString());
    assertThat(servedToFrame(names)).containsExactly("a.css", "doc_files/a.json");
    served.compile("out/page.html", "<p>text");
    soon().until(() -> servedToFrame(List.of("out/page.html")).size() == 1);
    assertThat(servedToFrame(names)).containsExactly("a.css", "out/b.css", "out/page_files/b.json");
    assertThat(servedToFrame(List.of("Documents/", "out/page_files/../x.txt"))).isEmpty();
    assertThat(served.context.warnings)
        .singleElement()
        .asString()
        .startsWith("out/b.css is left out");
  }

  private List<String> servedToFrame(List<String> names) throws IOException {
    String frame = "/" + pages.tokens().frame(pages.tokens().document(served.context.main())) + "/";
    List<String> found = new ArrayList<>();
    for (String name : names) {
      if (status(get(frame + name, "")) == 200) {
        found.add(name);
      }
    }
    return found;
  }

  @Test
  void aBadRequestIsRefusedWithoutWaitingForItsEnd() throws IOException {
    assertThat(status(ask("\u0001\u00ff nonsense\r\n\r\n"))).isEqualTo(400);
    assertThat(status(ask("GET /" + "a".repeat(17_000)))).isEqualTo(414);
    assertThat(status(ask("GET / HTTP/1.1\r\nCookie: " + "a".repeat(65_600)))).isEqualTo(431);
    assertThat(status(get(page, "Content-Length: 9999999999\r\n"))).isEqualTo(413);
    assertThat(status(get(page, "Transfer-Encoding: chunked\r\n"))).isEqualTo(413);
    assertThat(status(ask("DELETE " + page + " HTTP/1.1\r\nHost: localhost\r\n\r\n")))
        .isEqualTo(405);
    assertThat(status(get(page, ""))).isEqualTo(200);
  }

  @Test
  void aTakenPortIsNamedAndASecondEditorGetsItsOwn() {
    try (Served second = new Served(served.context.root(), "doc.md");
        Served third = new Served(folder, "doc.md")) {
      URI other = URI.create(second.type("text").url());
      assertThat(other.getPort()).isNotEqualTo(port);
      assertThat(other.getPath()).isNotEqualTo(page);
      third.context.options = new Options(port, "auto", null, true, true);
      third.type("text");
      soon().until(() -> !third.context.warnings.isEmpty());
      assertThat(third.context.warnings.get(0)).contains("port " + port, "options.port");
    }
  }
}
