package dev.previewnvim.support;

import static dev.previewnvim.support.Patience.soon;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Processes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The system's WebKitGTK, through its WebDriver. Playwright drives only a WebKit of its own. */
public final class WebKit implements AutoCloseable {
  private static final String CONTROL = "\uE009";

  private final ObjectMapper json = new ObjectMapper();
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Processes processes = new Processes();
  private final Desktop desktop;
  private String base;

  public WebKit(Path home) throws IOException {
    desktop = new Desktop(home);
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Map<String, String> env = TestTools.env();
    env.putAll(desktop.variables);
    processes.start(new CommandLine(List.of("WebKitWebDriver", "--port=" + port), home, env));
    base = "http://127.0.0.1:" + port + "/session";
    JsonNode session =
        soon()
            .ignoreExceptions()
            .until(() -> post("", Map.of("capabilities", Map.of())), any -> true);
    base += "/" + session.get("sessionId").asText();
  }

  private JsonNode post(String path, Object body) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(base + path))
            .timeout(Duration.ofSeconds(30))
            .POST(HttpRequest.BodyPublishers.ofString(json.writeValueAsString(body)))
            .build();
    HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() != 200) {
      throw new IOException(response.body());
    }
    return json.readTree(response.body()).get("value");
  }

  public void open(String url) throws IOException, InterruptedException {
    post("/url", Map.of("url", url));
  }

  /** The value of an expression, in which {@code all(selector, text)} lists elements. */
  public JsonNode evaluate(String expression) throws IOException, InterruptedException {
    String all =
        "const all = (selector, text = '') => [...document.querySelectorAll(selector)]"
            + ".filter((each) => each.textContent.includes(text));"
            + "const inView = (one) => { const { top } = one.getBoundingClientRect();"
            + " return top >= 0 && top < innerHeight; };";
    return post("/execute/sync", Map.of("script", all + "return " + expression, "args", List.of()));
  }

  public void until(String expression) {
    soon()
        .alias(expression)
        .ignoreExceptions()
        .until(() -> evaluate("!!(" + expression + ")").asBoolean());
  }

  /** Waits until the expression holds in the frame that is on show, and stays in that frame. */
  public void untilInFrame(String expression) {
    soon()
        .alias(expression)
        .ignoreExceptions()
        .until(
            () -> {
              Map<String, Object> top = new HashMap<>();
              top.put("id", null);
              post("/frame", top);
              post("/frame", Map.of("id", evaluate("all('iframe').at(-1)")));
              return evaluate("!!(" + expression + ")").asBoolean();
            });
  }

  public void type(String keys) throws IOException, InterruptedException {
    for (String key : keys.split("", 0)) {
      act(keys(Map.of("type", "keyDown", "value", key), Map.of("type", "keyUp", "value", key)));
    }
  }

  public void ctrlClick(String element) throws IOException, InterruptedException {
    act(keys(Map.of("type", "keyDown", "value", CONTROL)));
    List<Object> click =
        List.of(
            Map.of("type", "pointerMove", "origin", evaluate(element), "x", 0, "y", 0),
            Map.of("type", "pointerDown", "button", 0),
            Map.of("type", "pointerUp", "button", 0));
    act(Map.of("type", "pointer", "id", "mouse", "actions", click));
    act(keys(Map.of("type", "keyUp", "value", CONTROL)));
  }

  private static Object keys(Object... actions) {
    return Map.of("type", "key", "id", "keyboard", "actions", List.of(actions));
  }

  private void act(Object source) throws IOException, InterruptedException {
    post("/actions", Map.of("actions", List.of(source)));
  }

  public Desktop desktop() {
    return desktop;
  }

  @Override
  public void close() {
    processes.close();
    desktop.close();
  }
}
