package dev.previewnvim.preview.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A connection to a browser in the Chrome DevTools Protocol, whose messages are JSON. Any thread
 * may call its methods, and none blocks.
 */
final class DevTools {
  /** The failure of a call that cannot be answered, because the browser or its tab has ended. */
  static final class Disconnected extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Disconnected(String why) {
      super(why);
    }
  }

  /** A message that a caller waits for. The session is a tab's id, or empty for the browser. */
  private record Awaited(
      String session, Predicate<JsonNode> matches, CompletableFuture<JsonNode> message) {}

  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
              .build());

  private final Set<Awaited> awaited = ConcurrentHashMap.newKeySet();
  private final AtomicLong ids = new AtomicLong();
  private final Consumer<String> sender;
  private volatile @Nullable String endedBecause;

  /** Creates a connection. {@code sender} passes a message to the browser, without blocking. */
  DevTools(Consumer<String> sender) {
    this.sender = sender;
  }

  /** Calls a method, and returns its result. The browser's error becomes a {@link Refusal}. */
  CompletableFuture<JsonNode> call(String session, String method, Map<String, ?> parameters) {
    long id = ids.incrementAndGet();
    CompletableFuture<JsonNode> reply =
        await(session, message -> message.path("id").asLong() == id);
    var request = JSON.createObjectNode().put("id", id).put("method", method);
    request.set("params", JSON.valueToTree(parameters));
    sender.accept((session.isEmpty() ? request : request.put("sessionId", session)).toString());
    return reply.thenApply(
        message -> {
          if (message.has("error")) {
            throw new Refusal("the browser failed: " + message.at("/error/message").asText());
          }
          return message.path("result");
        });
  }

  /** Returns the next event of this name. */
  CompletableFuture<JsonNode> event(String session, String name) {
    return await(session, message -> message.path("method").asText().equals(name));
  }

  /** Returns a future that fails when the tab or the browser ends. Cancel it to stop watching. */
  CompletableFuture<JsonNode> endOf(String session) {
    return await(session, message -> false);
  }

  private CompletableFuture<JsonNode> await(String session, Predicate<JsonNode> matches) {
    Awaited entry = new Awaited(session, matches, new CompletableFuture<>());
    awaited.add(entry);
    var unused = entry.message().whenComplete((message, failure) -> awaited.remove(entry));
    Optional.ofNullable(endedBecause).ifPresent(this::ended);
    return entry.message();
  }

  /** Handles a message from the browser. */
  void receive(String text) throws IOException {
    JsonNode message = JSON.readTree(text);
    String session = message.path("sessionId").asText();
    switch (message.path("method").asText()) {
      case "Inspector.targetCrashed" -> tabEnded(session, "its tab crashed");
      case "Target.detachedFromTarget" ->
          tabEnded(message.at("/params/sessionId").asText(), "its tab was closed");
      case "Page.javascriptDialogOpening" -> {
        // A page's alert() would wait forever, since nobody can see it.
        var unused = call(session, "Page.handleJavaScriptDialog", Map.of("accept", false));
      }
      default ->
          awaited.stream()
              .filter(entry -> entry.session().equals(session) && entry.matches().test(message))
              .forEach(entry -> entry.message().complete(message));
    }
  }

  private void tabEnded(String session, String why) {
    awaited.stream()
        .filter(entry -> entry.session().equals(session))
        .forEach(entry -> entry.message().completeExceptionally(new Disconnected(why)));
  }

  /** Fails every call that waits, and every later call. */
  void ended(String why) {
    endedBecause = why;
    awaited.forEach(entry -> entry.message().completeExceptionally(new Disconnected(why)));
  }

  boolean isOpen() {
    return endedBecause == null;
  }
}
