package dev.previewnvim.support;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Serves a folder on loopback, by way of a redirect as a forge does. It can be made to misbehave.
 */
public final class ReleaseServer implements AutoCloseable {
  private static final String STORAGE = "/storage";

  /** The paths that were asked for. */
  public final List<String> requests = new CopyOnWriteArrayList<>();

  private final Path folder;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile String ending;
  private volatile HttpHandler special;

  public ReleaseServer(Path folder) throws IOException {
    this.folder = folder;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /**
   * From now on the handler answers for the paths with this ending. With null, all is well again.
   */
  public void answer(String ending, HttpHandler handler) {
    this.special = handler;
    this.ending = ending;
  }

  public static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.sendResponseHeaders(status, body.length);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(body);
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      if (path.startsWith(STORAGE)) {
        send(
            exchange,
            200,
            Files.readAllBytes(folder.resolve(path.substring(STORAGE.length() + 1))));
        return;
      }
      requests.add(path);
      if (ending != null && path.endsWith(ending)) {
        special.handle(exchange);
      } else if (Files.isRegularFile(folder.resolve(path.substring(1)))) {
        exchange
            .getResponseHeaders()
            .add("Location", STORAGE + exchange.getRequestURI().getRawPath());
        exchange.sendResponseHeaders(302, -1);
      } else {
        exchange.sendResponseHeaders(404, -1);
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
