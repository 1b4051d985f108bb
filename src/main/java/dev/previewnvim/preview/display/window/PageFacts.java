package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.source.TimeLimit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads something about each page in the background, when it is first wanted, and keeps it. Runs on
 * the view's thread.
 */
final class PageFacts<T> {
  private final CancellableTask task;
  private final Runnable onRead;
  private final Map<Integer, T> known = new HashMap<>();

  /** The pages that the present reader has read, or is going to read. */
  private final Set<Integer> requested = new HashSet<>();

  private final Set<Integer> pending = new HashSet<>();
  private @Nullable BiFunction<Integer, TimeLimit, T> reader;

  PageFacts(CancellableTask task, Runnable onRead) {
    this.task = task;
    this.onRead = onRead;
  }

  /** Has all pages read again by {@code next}. Their old facts stay in force until then. */
  void readWith(@Nullable BiFunction<Integer, TimeLimit, T> next) {
    task.cancel();
    requested.clear();
    pending.clear();
    reader = next;
  }

  /** Forgets all facts and the reader. */
  void clear() {
    readWith(null);
    known.clear();
  }

  Optional<T> get(int page) {
    return Optional.ofNullable(known.get(page));
  }

  /** Starts to read those of {@code pages} that are unknown, in order, instead of any others. */
  void request(List<Integer> pages) {
    BiFunction<Integer, TimeLimit, T> read = reader;
    if (read == null || requested.containsAll(pages)) {
      return;
    }
    requested.removeAll(pending);
    List<Integer> missing = pages.stream().filter(requested::add).toList();
    pending.clear();
    pending.addAll(missing);
    task.start(
        run -> {
          for (int page : missing) {
            T fact = read.apply(page, run.limit());
            run.deliver(
                () -> {
                  pending.remove(page);
                  known.put(page, fact);
                  onRead.run();
                });
          }
        });
  }
}
