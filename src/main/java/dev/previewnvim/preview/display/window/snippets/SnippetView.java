package dev.previewnvim.preview.display.window.snippets;

import com.google.common.util.concurrent.MoreExecutors;
import dev.previewnvim.preview.display.SnippetDisplay;
import dev.previewnvim.preview.display.SnippetSource;
import dev.previewnvim.preview.editor.view.SnippetGeometry;
import dev.previewnvim.preview.editor.view.SnippetInput;
import dev.previewnvim.preview.editor.view.SnippetLink;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.EventLoop;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one display of snippets on a thread of its own. Events that arrive together lead to one
 * update, and the buffer is scanned again only if a text or a file has changed.
 */
public final class SnippetView implements SnippetDisplay {
  private static final Logger LOG = LoggerFactory.getLogger(SnippetView.class);

  /** Decides which snippets a display shows, and sends their pictures to the front. */
  interface Painter {
    /** Brings the display up to date. {@code scan} is empty if no snippet may be drawn. */
    void update(Optional<SnippetSource.Scan> scan, SnippetGeometry geometry);

    /** Keeps the pictures as they are, and says why the snippets cannot be found at present. */
    void fail(SnippetLink.Remark reason, SnippetGeometry geometry);

    /** Has the next update send all pictures again, since the terminal may have lost them. */
    void resend();

    /** Records that the front has erased all pictures. */
    void release();
  }

  private final Executor thread;
  private final SnippetLink link;
  private final SnippetSource source;
  private final SnippetLoader loader;
  private final Painter painter;

  private @Nullable SnippetGeometry geometry;
  private Optional<SnippetSource.Scan> scan = Optional.empty();
  private String scannedVersion = "";
  private boolean updateIsQueued;

  public SnippetView(
      EventLoop loop, SnippetDisplay.Kind kind, SnippetLink link, SnippetSource source) {
    this.thread = MoreExecutors.newSequentialExecutor(loop.workers());
    this.link = link;
    this.source = source;
    this.loader = new SnippetLoader(loop, thread, this::updateSoon);
    this.painter =
        kind == SnippetDisplay.Kind.HOVER
            ? new Hover(link, loader)
            : new InlineSnippets(
                link, loader, () -> new Delay(loop, () -> thread.execute(this::updateSoon)));
  }

  @Override
  public void receive(SnippetInput input) {
    thread.execute(
        () -> {
          if (input.kind() == SnippetInput.Kind.ERASED) {
            painter.resend();
          } else {
            geometry = input.geometry();
          }
          if (geometry == null) {
            loader.cancel();
            painter.release();
          }
          updateSoon();
        });
  }

  @Override
  public void inputsChanged() {
    thread.execute(
        () -> {
          scan = Optional.empty();
          updateSoon();
        });
  }

  private void updateSoon() {
    if (!updateIsQueued) {
      updateIsQueued = true;
      thread.execute(this::update);
    }
  }

  private void update() {
    updateIsQueued = false;
    SnippetGeometry now = geometry;
    if (now == null) {
      return;
    }
    try {
      if (scan.isEmpty() || !scannedVersion.equals(now.version())) {
        scan = source.scan(now.hover() != null && now.hover().isAutomatic(), scan.isPresent());
        scannedVersion = now.version();
      }
      loader.beginUpdate();
      painter.update(scan, now);
    } catch (CancellationException e) {
      LOG.trace("the buffer was closed, or the user is being asked for its main file", e);
    } catch (Refusal e) {
      // A text that is broken while it is typed, such as a notebook's JSON, closes no display.
      if (scannedVersion.isEmpty()) {
        link.refuse(String.valueOf(e.getMessage()));
      } else {
        painter.fail(Typeset.failure(String.valueOf(e.getMessage())).remark, now);
      }
    } catch (RuntimeException e) {
      LOG.error("an internal error", e);
      link.refuse("an internal error, which the log has (:checkhealth preview): " + e);
    }
  }
}
