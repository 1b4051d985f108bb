package dev.previewnvim.preview.web;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One page in the headless browser. Its methods block, until the page's time is up. */
final class BrowserTab implements AutoCloseable {
  private static final long POLL_MILLIS = 50;

  private final DevTools devTools;
  private Runner runner;
  private long deadline;
  private @Nullable CompletableFuture<JsonNode> context;
  private String session = "";

  /** Fails when the tab ends. A tab that has crashed leaves later calls unanswered. */
  private CompletableFuture<JsonNode> end = new CompletableFuture<>();

  private boolean hasPage;

  BrowserTab(DevTools devTools, Runner runner, Duration limit) {
    this.devTools = devTools;
    this.runner = runner;
    this.deadline = System.nanoTime() + limit.toNanos();
  }

  /** Hands the open tab to another task, which gets a time limit of its own. */
  void lendTo(Runner next, Duration limit) {
    runner = next;
    deadline = System.nanoTime() + limit.toNanos();
  }

  /** Whether the tab has crashed, or its browser has ended. */
  boolean hasEnded() {
    return end.isDone();
  }

  /** Whether a file has been loaded. */
  boolean hasPage() {
    return hasPage;
  }

  /**
   * Opens the tab in a browser context of its own, so that it shares no storage and no process with
   * the pages of other documents.
   */
  void open() throws TimeoutException {
    context = devTools.call("", "Target.createBrowserContext", Map.of());
    JsonNode id = await(context).path("browserContextId");
    call("Browser.setDownloadBehavior", Map.of("behavior", "deny", "browserContextId", id));
    JsonNode target =
        call("Target.createTarget", Map.of("url", "about:blank", "browserContextId", id));
    session =
        call("Target.attachToTarget", Map.of("targetId", target.path("targetId"), "flatten", true))
            .path("sessionId")
            .asText();
    end = devTools.endOf(session);
    call("Page.enable", Map.of());
    call("Inspector.enable", Map.of());
  }

  /**
   * Loads a file, and waits for its load event.
   *
   * @param patience how long to wait for pictures from the web, after which the page goes without
   */
  void load(Path page, Duration patience) throws TimeoutException {
    CompletableFuture<JsonNode> loaded = devTools.event(session, "Page.loadEventFired");
    JsonNode navigation = call("Page.navigate", Map.of("url", page.toUri().toString()));
    if (navigation.has("errorText")) {
      throw new Refusal(
          "the browser could not open " + page + ": " + navigation.path("errorText").asText());
    }
    if (await(
        loaded
            .thenApply(event -> false)
            .completeOnTimeout(true, patience.toMillis(), MILLISECONDS))) {
      call("Page.stopLoading", Map.of());
    }
    hasPage = true;
  }

  /** Runs JavaScript in the page, and returns its value. A promise is waited for. */
  @CanIgnoreReturnValue
  JsonNode evaluate(String script) throws TimeoutException {
    JsonNode answer =
        call(
            "Runtime.evaluate",
            Map.of("expression", script, "awaitPromise", true, "returnByValue", true));
    if (answer.has("exceptionDetails")) {
      String error = answer.at("/exceptionDetails/exception/description").asText();
      throw new Refusal("the browser failed: " + error.lines().findFirst().orElse(""));
    }
    return answer.at("/result/value");
  }

  @CanIgnoreReturnValue
  JsonNode call(String method, Map<String, ?> parameters) throws TimeoutException {
    return await(devTools.call(session, method, parameters));
  }

  private <T> T await(CompletableFuture<T> answer) throws TimeoutException {
    while (true) {
      runner.checkCancelled();
      try {
        if (hasEnded()) {
          Uninterruptibles.getUninterruptibly(end);
        }
        return requireNonNull(
            Uninterruptibles.getUninterruptibly(answer, POLL_MILLIS, MILLISECONDS));
      } catch (ExecutionException e) {
        Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
        throw new IllegalStateException(e);
      } catch (TimeoutException e) {
        if (System.nanoTime() - deadline > 0) {
          throw e;
        }
      }
    }
  }

  /** Closes the tab without waiting, even if its script is in an endless loop. */
  @Override
  public void close() {
    end.cancel(false);
    if (context != null) {
      var unused =
          context.thenCompose(
              created ->
                  devTools.call(
                      "",
                      "Target.disposeBrowserContext",
                      Map.of("browserContextId", created.path("browserContextId"))));
    }
  }
}
