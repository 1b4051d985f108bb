package dev.previewnvim.preview.display;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs blocking tasks on a worker thread, one at a time. If several tasks are submitted while one
 * is running, only the newest is kept. Submit tasks on the event loop, where their results are
 * delivered too.
 */
public final class LatestTask {
  private final DisplayContext context;
  private boolean busy;
  private @Nullable Runnable waiting;

  public LatestTask(DisplayContext context) {
    this.context = context;
  }

  public <T> void run(Supplier<T> work, Consumer<T> then) {
    waiting =
        () -> {
          try {
            T value = work.get();
            context.loop().execute(() -> then.accept(value));
          } finally {
            context.loop().execute(this::next);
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
      context.loop().workers().execute(task);
    }
  }
}
