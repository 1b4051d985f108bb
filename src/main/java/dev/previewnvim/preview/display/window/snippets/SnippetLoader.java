package dev.previewnvim.preview.display.window.snippets;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.previewnvim.preview.display.SnippetSource;
import dev.previewnvim.preview.display.window.pages.KeptFonts;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.process.Runner;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has snippets drawn and rasterized on a worker, one batch at a time, and remembers the results.
 * Use it on the thread of its {@link SnippetView}.
 */
final class SnippetLoader {
  private static final Logger LOG = LoggerFactory.getLogger(SnippetLoader.class);

  /** A batch that takes longer than this is shown to be under way. */
  private static final Duration NOTICEABLE = Duration.ofMillis(300);

  /**
   * A batch that is no longer wanted is cancelled once it has run this long. If it were cancelled
   * at once, steady typing could keep every batch from finishing.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private static final int KEPT_BYTES = 64 << 20;

  private record Key(String document, Snippet.Key snippet, EditorFont font) {}

  /**
   * The drawn snippets that all displays share. A snippet with an error or a warning is left out,
   * so that a new display draws it again.
   */
  private static final Cache<Key, Typeset> SHARED =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(KEPT_BYTES)
          .<Key, Typeset>weigher((key, typeset) -> typeset.bytes())
          .build();

  private static final class Batch {
    final List<Key> keys;
    final Runner runner;
    boolean isSlow;
    boolean isOverdue;

    Batch(List<Key> keys, Runner runner) {
      this.keys = keys;
      this.runner = runner;
    }
  }

  private final EventLoop loop;
  private final Executor thread;
  private final Runnable onChange;

  /** The fonts of earlier PDFs. They are not thread-safe, but only one batch runs at a time. */
  private final KeptFonts fonts = new KeptFonts();

  /**
   * The typesets that this display has used lately, failures included. Without them, pictures that
   * are too large for the shared cache together would be drawn again without end.
   */
  private Map<Key, Typeset> inUse = new HashMap<>();

  private Map<Key, Typeset> usedBefore = new HashMap<>();
  private @Nullable Batch running;

  /** The picture that was drawn last. The snippet's source may have been edited since. */
  private @Nullable Typeset latest;

  /**
   * Creates a loader that calls {@code onChange} on {@code thread} when a batch ends or is slow.
   */
  SnippetLoader(EventLoop loop, Executor thread, Runnable onChange) {
    this.loop = loop;
    this.thread = thread;
    this.onChange = onChange;
  }

  /** Starts an update. The typesets that the last update did not ask for may be forgotten. */
  void beginUpdate() {
    usedBefore = inUse;
    inUse = new HashMap<>();
  }

  /** Returns the snippet's typeset, or null if it has yet to be drawn. */
  @Nullable Typeset typesetOf(Snippet snippet, SnippetSource.Scan scan, EditorFont font) {
    return inUse.computeIfAbsent(
        new Key(scan.document(), snippet.key(), font),
        key -> usedBefore.containsKey(key) ? usedBefore.get(key) : SHARED.getIfPresent(key));
  }

  /** Returns, once, the typeset that the last batch ended with. */
  @Nullable Typeset takeLatest() {
    Typeset taken = latest;
    latest = null;
    return taken;
  }

  boolean isBusy() {
    return running != null;
  }

  /** Whether a batch has been under way for a noticeable time. */
  boolean isSlow() {
    return running != null && running.isSlow;
  }

  /** Draws {@code snippets}, unless a batch is under way. The caller asks again when that ends. */
  void load(List<Snippet> snippets, SnippetSource.Scan scan, EditorFont font) {
    List<Key> keys =
        snippets.stream().map(each -> new Key(scan.document(), each.key(), font)).toList();
    if (running != null) {
      if (running.isOverdue && Collections.disjoint(Set.copyOf(keys), running.keys)) {
        cancel();
      }
    } else if (!snippets.isEmpty()) {
      Batch batch = new Batch(keys, scan.newRunner());
      running = batch;
      after(NOTICEABLE, batch, () -> batch.isSlow = true);
      after(PATIENCE, batch, () -> batch.isOverdue = true);
      loop.workers()
          .execute(
              () -> {
                List<Typeset> typesets = draw(snippets, scan, font, batch.runner);
                thread.execute(() -> finish(batch, typesets));
              });
    }
  }

  private void after(Duration delay, Batch batch, Runnable step) {
    Runnable ifRunning =
        () -> {
          if (batch.equals(running)) {
            step.run();
            onChange.run();
          }
        };
    var unused = loop.schedule(delay, () -> thread.execute(ifRunning));
  }

  /** Draws and rasterizes a batch of snippets. Returns an empty list if the batch was cancelled. */
  private List<Typeset> draw(
      List<Snippet> snippets, SnippetSource.Scan scan, EditorFont font, Runner runner) {
    try {
      return new Rasterizer(font, fonts, scan.project(), runner)
          .typeset(snippets, scan.draw(snippets, runner));
    } catch (RuntimeException | StackOverflowError | LinkageError | OutOfMemoryError e) {
      if (runner.isCancelled()) {
        return List.of();
      }
      LOG.error("snippets were not drawn", e);
      return Collections.nCopies(snippets.size(), Typeset.failure("this could not be drawn: " + e));
    }
  }

  private void finish(Batch batch, List<Typeset> typesets) {
    running = null;
    for (int index = 0; index < typesets.size(); index++) {
      latest = typesets.get(index);
      inUse.put(batch.keys.get(index), latest);
      if (latest.remark.text().isEmpty()) {
        SHARED.put(batch.keys.get(index), latest);
      }
    }
    onChange.run();
  }

  /** Stops the batch that is under way, if there is one. */
  void cancel() {
    Optional.ofNullable(running).ifPresent(batch -> batch.runner.cancel());
  }
}
