package dev.previewnvim.preview.document.snippets;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.previewnvim.preview.document.Candidate;
import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.system.EventLoop;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/**
 * Keeps each {@link SnippetDocument} while a buffer uses it, and for a while longer, so that the
 * next hover window finds the compiler waiting. Thread-safe.
 */
@Singleton
final class SnippetDocuments {
  private static final Duration IDLE_TIME = Duration.ofMinutes(10);

  /** The most documents that are kept although no buffer uses them. */
  private static final int MAX_IDLE = 3;

  private record Identity(Path realMain, Format format) {}

  private final EventLoop loop;
  private final Fields fields;
  private final Map<Identity, SnippetDocument> open = new HashMap<>();
  private final Multiset<SnippetDocument> users = HashMultiset.create();

  /** The timers that close the documents without a user, with the longest idle first. */
  private final Map<SnippetDocument, Future<?>> idle = new LinkedHashMap<>();

  @Inject
  SnippetDocuments(EventLoop loop, Fields fields) {
    this.loop = loop;
    this.fields = fields;
  }

  /** Returns the document of a main file. The caller must {@link #release} it. */
  synchronized SnippetDocument use(Candidate main) {
    Format format = main.context().format();
    SnippetDocument document =
        open.computeIfAbsent(
            new Identity(main.real(), format), none -> new SnippetDocument(format, fields));
    users.add(document);
    Optional.ofNullable(idle.remove(document)).ifPresent(timer -> timer.cancel(false));
    return document;
  }

  synchronized void release(SnippetDocument document) {
    if (users.remove(document, 1) == 1) {
      idle.put(document, loop.schedule(IDLE_TIME, () -> closeIfIdle(document)));
    }
    if (idle.size() > MAX_IDLE) {
      closeIfIdle(idle.keySet().iterator().next());
    }
  }

  private synchronized void closeIfIdle(SnippetDocument document) {
    Future<?> timer = idle.remove(document);
    if (timer != null) {
      timer.cancel(false);
      open.values().remove(document);
      loop.workers().execute(document::close);
    }
  }

  /** Closes all documents. The returned future completes when their compilers have ended. */
  synchronized CompletableFuture<?> closeAll() {
    CompletableFuture<?>[] closing =
        open.values().stream()
            .map(document -> CompletableFuture.runAsync(document::close, loop.workers()))
            .toArray(CompletableFuture<?>[]::new);
    open.clear();
    idle.values().forEach(timer -> timer.cancel(false));
    idle.clear();
    users.clear();
    return CompletableFuture.allOf(closing);
  }
}
