package dev.previewnvim.preview.web;

import dev.previewnvim.preview.display.Stage;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs blocking work on a worker, one piece at a time, and of those that wait only the newest. It
 * is called, and answers, on the documents' thread.
 */
final class Latest {
  private final Stage stage;
  private boolean busy;
  private @Nullable Runnable waiting;

  Latest(Stage stage) {
    this.stage = stage;
  }

  <T> void run(Supplier<T> work, Consumer<T> then) {
    waiting =
        () -> {
          try {
            T value = work.get();
            stage.loop().execute(() -> then.accept(value));
          } finally {
            stage.loop().execute(this::next);
          }
        };
    if (!busy) {
      next();
    }
  }

  private void next() {
    Runnable task = waiting;
    waiting = null;
    busy = task != null;
    if (task != null) {
      stage.workers().execute(task);
    }
  }
}
