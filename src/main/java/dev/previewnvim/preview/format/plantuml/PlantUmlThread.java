package dev.previewnvim.preview.format.plantuml;

import dev.previewnvim.preview.format.render.DiagramLanguage;
import dev.previewnvim.preview.format.render.Drawing;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.system.process.Processes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs PlantUML on a separate thread, one diagram at a time. Macro expansion is stopped when it
 * takes too long. Layout cannot be stopped, and holds a lock that other diagrams need, so a slow
 * layout is left running and further diagrams are refused until it ends.
 */
public final class PlantUmlThread implements DiagramLanguage {
  private static final Logger LOG = LoggerFactory.getLogger(PlantUmlThread.class);
  private static final Pattern COLOURED =
      Pattern.compile("(?im)^[ \\t]*+(?:!theme\\b|skinparam backgroundcolor\\b)|<img:");

  public static final PlantUmlThread SHARED = new PlantUmlThread(Limits.MAX_DRAWING_TIME);

  private final ExecutorService executor = Processes.threadPool("plantuml");
  private final Duration limit;
  private Future<?> last = CompletableFuture.completedFuture(null);

  PlantUmlThread(Duration limit) {
    this.limit = limit;
  }

  @Override
  public boolean isColoured(String source) {
    return COLOURED.matcher(source).find();
  }

  @Override
  public Set<Path> inputs(String source, RenderPass pass) {
    return PlantUmlInputs.allowed(source, pass);
  }

  @Override
  public synchronized Drawing draw(String source, RenderPass pass) {
    if (source.length() > Limits.MAX_DIAGRAM_CHARACTERS) {
      return Drawing.broken(
          Limits.tooLarge("diagram", source, Limits.MAX_DIAGRAM_CHARACTERS), 0, Map.of());
    }
    if (!last.isDone()) {
      // Record the made-up file version "busy" with this error. It never matches the real file, so
      // the cache of drawings drops the error and the next render tries again.
      Map<Path, String> stale = Map.of(pass.job.file(), "busy");
      return Drawing.broken(
          "PlantUML is still busy with an earlier diagram: :Preview restart ends that", 0, stale);
    }
    AtomicBoolean abandoned = new AtomicBoolean();
    Future<Drawing> drawing =
        executor.submit(() -> PlantUmlEngine.draw(source, pass, abandoned::get));
    last = drawing;
    try {
      return drawing.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return Drawing.broken(Limits.tooSlow(limit), 0, Map.of());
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
    } finally {
      abandoned.set(true);
    }
  }
}
