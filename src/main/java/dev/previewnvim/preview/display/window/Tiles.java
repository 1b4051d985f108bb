package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.display.window.graphics.Bitmap;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pages.Tile;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.preview.system.EventLoop;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Draws the tiles (rectangular parts of pages) of a {@link Snapshot} on worker threads, and caches
 * them up to a memory limit. Runs on the view's thread, which never waits for drawing: if a tile's
 * drawing cannot be cancelled, its worker is left to finish.
 */
final class Tiles {
  /** The memory limit of the cache. Visible tiles are kept even if they exceed it. */
  private static final long MAX_BYTES = 40 << 20;

  private static final int MAX_CONCURRENT = 2;

  private final Snapshot snapshot;
  private final EventLoop loop;
  private final Executor thread;
  private final Runnable onTileDone;

  /** The finished tiles, the least recently used first. */
  private final Map<Tile, Bitmap> drawn = new LinkedHashMap<>(16, 0.75f, true);

  /** The tiles that are being drawn, each with a flag that is set to cancel the drawing. */
  private final Map<Tile, AtomicBoolean> drawing = new HashMap<>();

  private final Map<Integer, String> refusals = new HashMap<>();

  /**
   * Creates an empty cache. {@code onTileDone} is called whenever a tile has been drawn or has
   * failed.
   */
  Tiles(Snapshot snapshot, EventLoop loop, Executor thread, Runnable onTileDone) {
    this.snapshot = snapshot;
    this.loop = loop;
    this.thread = thread;
    this.onTileDone = onTileDone;
  }

  Optional<Bitmap> get(Tile tile) {
    return Optional.ofNullable(drawn.get(tile));
  }

  /** Returns the reason why {@code page} could not be drawn, if drawing it failed. */
  Optional<String> refusal(int page) {
    return Optional.ofNullable(refusals.get(page));
  }

  boolean isDone(Tile tile) {
    return drawn.containsKey(tile) || refusals.containsKey(tile.page());
  }

  /**
   * Starts to draw the missing tiles of {@code inSight}. Once those are done, each call starts one
   * tile of {@code ahead}, as far as the memory limit allows.
   */
  void request(List<Tile> inSight, List<Tile> ahead) {
    Set<Tile> wanted = new LinkedHashSet<>(inSight);
    long bytes = inSight.stream().mapToLong(Tiles::bytesOf).sum();
    for (Tile tile : ahead) {
      bytes += wanted.contains(tile) ? 0 : bytesOf(tile);
      if (bytes <= 2 * MAX_BYTES) {
        wanted.add(tile);
      }
    }
    drawing.forEach((tile, cancelled) -> cancelled.set(!wanted.contains(tile)));
    evictAllBut(wanted);
    List<Tile> urgent =
        inSight.stream().filter(tile -> !isDone(tile)).limit(MAX_CONCURRENT).toList();
    (urgent.isEmpty() ? wanted.stream().filter(tile -> !isDone(tile)).limit(1).toList() : urgent)
        .forEach(this::draw);
  }

  private static long bytesOf(Tile tile) {
    return 4L * tile.width() * tile.height();
  }

  private void evictAllBut(Set<Tile> wanted) {
    long bytes = drawn.keySet().stream().mapToLong(Tiles::bytesOf).sum();
    for (Iterator<Tile> oldest = drawn.keySet().iterator();
        bytes > MAX_BYTES && oldest.hasNext(); ) {
      Tile tile = oldest.next();
      if (!wanted.contains(tile)) {
        bytes -= bytesOf(tile);
        oldest.remove();
      }
    }
  }

  private void draw(Tile tile) {
    AtomicBoolean cancelled = new AtomicBoolean();
    if (drawing.putIfAbsent(tile, cancelled) != null) {
      return;
    }
    Future<?> overdue =
        loop.schedule(
            TimeLimit.MAX, () -> thread.execute(() -> refuse(tile, TimeLimit.exceeded())));
    var unused =
        CompletableFuture.supplyAsync(
                () -> new Bitmap(snapshot.draw(tile, new TimeLimit(cancelled::get))),
                loop.workers())
            .whenCompleteAsync(
                (bitmap, thrown) -> {
                  overdue.cancel(false);
                  drawing.remove(tile);
                  finish(tile, bitmap, thrown == null ? null : thrown.getCause());
                },
                thread);
  }

  private void finish(Tile tile, @Nullable Bitmap bitmap, @Nullable Throwable thrown) {
    if (bitmap != null) {
      drawn.put(tile, bitmap);
    } else if (!(thrown instanceof CancellationException)) {
      refuse(tile, requireNonNull(thrown));
      return;
    }
    onTileDone.run();
  }

  private void refuse(Tile tile, Throwable why) {
    refusals.put(tile.page(), why instanceof Refusal ? why.getMessage() : why.toString());
    onTileDone.run();
  }

  /** Cancels all drawing, and forgets all tiles and failures. */
  void clear() {
    drawing.values().forEach(cancelled -> cancelled.set(true));
    drawn.clear();
    refusals.clear();
  }
}
