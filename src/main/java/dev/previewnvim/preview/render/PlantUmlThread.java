package dev.previewnvim.preview.render;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs PlantUML on one thread of its own. It cannot be interrupted, so a diagram that takes too
 * long is left behind there, and the others are refused until it ends.
 */
final class PlantUmlThread {
  private static final Logger LOG = LoggerFactory.getLogger(PlantUmlThread.class);
  private static final ExecutorService THREAD =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new LinkedBlockingQueue<>(),
          task -> {
            Thread thread = new Thread(task, "plantuml");
            thread.setDaemon(true);
            return thread;
          });
  private static Future<?> last = CompletableFuture.completedFuture(null);

  private PlantUmlThread() {}

  static synchronized Drawing draw(String source, Pass pass) {
    if (source.length() > Limits.MAX_DIAGRAM_CHARACTERS) {
      return Drawing.broken(
          Limits.tooLarge("diagram", source, Limits.MAX_DIAGRAM_CHARACTERS), 0, Map.of());
    }
    if (!last.isDone()) {
      // No file has this version, so the next render tries again.
      Map<Path, String> stale = Map.of(pass.source.file(), "busy");
      return Drawing.broken(
          "PlantUML is still busy with an earlier diagram: wait, or :Preview restart", 0, stale);
    }
    Future<Drawing> drawing = THREAD.submit(() -> PlantUml.draw(source, pass));
    last = drawing;
    try {
      return drawing.get(Limits.MAX_DRAWING_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      return Drawing.broken(Limits.TOO_SLOW, 0, Map.of());
    } catch (ExecutionException e) {
      LOG.debug("PlantUML failed", e);
      boolean endless = e.getCause() instanceof StackOverflowError;
      return Drawing.broken(
          endless
              ? "the diagram includes or calls itself without end"
              : "PlantUML failed: " + e.getCause(),
          0,
          Map.of());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
