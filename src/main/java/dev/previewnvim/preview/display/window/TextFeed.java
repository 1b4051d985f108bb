package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pagetext.TextGrid;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.system.EventLoop;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends the text of all pages to a view's buffer, the pages in sight first. A page is sent only
 * when Neovim has taken the one before it, so a page that the user turns to never waits behind
 * others. The buffer keeps a page's old text until the new text arrives. Runs on the view's thread.
 */
final class TextFeed {
  /** Pages before the cursor count as this many times as far away, since people read forwards. */
  private static final int BACKWARD_WEIGHT = 3;

  private final EventLoop loop;
  private final Executor thread;
  private final ViewBuffer buffer;
  private final CancellableTask task;
  private final Runnable onSent;
  private final BitSet unsent = new BitSet();

  private @Nullable Snapshot snapshot;
  private boolean announced;

  /** Whether only the pages in sight are sent for now, since newer pages may soon follow. */
  private boolean settling;

  /** The page that is being read or is on its way to Neovim, or 0. */
  private int sending;

  /** {@code onSent} is called when the feed can go on, and is to call {@link #sendFrom}. */
  TextFeed(DisplayContext context, Executor thread, ViewBuffer buffer, Runnable onSent) {
    this.loop = context.loop();
    this.thread = thread;
    this.buffer = buffer;
    this.task = new CancellableTask(context, thread);
    this.onSent = onSent;
  }

  void show(Snapshot next, boolean replaces) {
    stop();
    snapshot = next;
    settling = replaces;
    if (replaces) {
      var unused = loop.schedule(Presenter.SETTLING, () -> thread.execute(() -> settled(next)));
    }
  }

  private void settled(Snapshot shown) {
    if (shown.equals(snapshot)) {
      settling = false;
      if (announced) {
        onSent.run();
      }
    }
  }

  /**
   * Has the buffer show a heading for each page, once for each snapshot. If the buffer was not
   * showing text, its cursor goes to {@code page}.
   */
  void announce(int page) {
    if (!announced) {
      int count = requireNonNull(snapshot).count();
      announced = true;
      unsent.set(1, count + 1);
      buffer.textPages(page, count);
    }
  }

  boolean hasSent(int page) {
    return !unsent.get(page);
  }

  /** Starts to send the page that matters most. A page in sight overtakes one that is not. */
  void sendFrom(int current, List<Integer> inSight) {
    Optional<Integer> urgent =
        Stream.concat(Stream.of(current), inSight.stream()).filter(unsent::get).findFirst();
    if (sending != 0 && (urgent.isEmpty() || sending == current || inSight.contains(sending))) {
      return;
    }
    urgent.or(() -> settling ? Optional.empty() : nextNear(current)).ifPresent(this::send);
  }

  /** The last and the first page come early, since one key leads to each of them. */
  private Optional<Integer> nextNear(int page) {
    int after = unsent.nextSetBit(page);
    int before = unsent.previousSetBit(page);
    boolean forwards =
        before < 0 || (after > 0 && after - page <= BACKWARD_WEIGHT * (page - before));
    return Stream.of(page + 1, requireNonNull(snapshot).count(), 1, forwards ? after : before)
        .filter(each -> each > 0 && unsent.get(each))
        .findFirst();
  }

  private void send(int page) {
    Snapshot pages = requireNonNull(snapshot);
    sending = page;
    task.start(
        run -> {
          TextGrid grid = new TextGrid(pages.text(page, run.limit()));
          run.deliver(
              () -> {
                var unused = write(page, grid).thenRun(() -> run.deliver(this::taken));
              });
        });
  }

  private void taken() {
    sending = 0;
    onSent.run();
  }

  /** Sends a page ahead of all others, unless it has been sent. */
  void sendNow(int page, TextGrid grid) {
    var unused = write(page, grid);
  }

  private CompletableFuture<?> write(int page, TextGrid grid) {
    if (hasSent(page)) {
      return CompletableFuture.completedFuture(null);
    }
    unsent.clear(page);
    if (!grid.lines().isEmpty()) {
      return buffer.text(page, grid.lines());
    }
    PageSize size = requireNonNull(snapshot).size(page);
    return buffer.text(
        page,
        List.of(
            size.inPixels()
                ? "(a picture of " + (int) size.width() + " × " + (int) size.height() + " pixels)"
                : "(this page has no text)"));
  }

  /** Cancels the sending. All pages are sent again after the next {@link #announce}. */
  void stop() {
    task.cancel();
    unsent.clear();
    announced = false;
    sending = 0;
  }
}
