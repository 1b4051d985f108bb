package dev.previewnvim.preview.document;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.LuaModule;
import dev.previewnvim.preview.problem.Canvas;
import dev.previewnvim.preview.problem.Publisher;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Speaks to the Lua front, in order. Publishing problems takes a round trip, and all that is said
 * after it waits for its end, so that problems are in place before an event fires.
 */
@Singleton
final class Front {
  /** The numbers of {@code vim.log.levels}. */
  static final int INFO = 2;

  static final int WARN = 3;
  static final int ERROR = 4;

  private static final Logger LOG = LoggerFactory.getLogger(Front.class);

  private final Neovim neovim;
  private final Executor loop;
  private final Publisher publisher;
  private final Deque<Supplier<CompletableFuture<?>>> steps = new ArrayDeque<>();
  private boolean waiting;

  @Inject
  Front(Neovim neovim, ScheduledExecutorService loop, Buffers buffers) {
    this.neovim = neovim;
    this.loop = loop;
    this.publisher = new Publisher(neovim, loop, buffers::numberOf);
  }

  LuaModule module(String name) {
    return new LuaModule(neovim, "preview." + name);
  }

  /** Only for the documents' thread, as are all methods but {@link #say}. */
  void send(String module, String function, Object... args) {
    inOrder(
        () -> {
          module(module).send(function, args);
          return CompletableFuture.completedFuture(null);
        });
  }

  void say(String text, int level) {
    module("message").send("say", text, level);
  }

  void publish(int document, Publisher.Batch batch, Publisher.News news) {
    inOrder(() -> publisher.replace(document, batch, news));
  }

  void republish(Path file) {
    inOrder(() -> publisher.refresh(file));
  }

  void mark(Canvas canvas) {
    inOrder(
        () -> {
          publisher.mark(canvas);
          return CompletableFuture.completedFuture(null);
        });
  }

  private void inOrder(Supplier<CompletableFuture<?>> step) {
    steps.add(step);
    drain();
  }

  private void drain() {
    while (!waiting && !steps.isEmpty()) {
      CompletableFuture<?> done = steps.remove().get();
      if (!done.isDone()) {
        waiting = true;
        var unused =
            done.whenCompleteAsync(
                (result, error) -> {
                  if (error != null) {
                    LOG.warn("problems were not published: {}", error.toString());
                  }
                  waiting = false;
                  drain();
                },
                loop);
      }
    }
  }
}
