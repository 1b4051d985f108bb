package dev.previewnvim.preview.editor;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.rpc.RawStrings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tracks changes to the text of buffers through {@code nvim_buf_attach}. Runs on the event loop.
 */
@Singleton
public final class BufferTexts {
  /**
   * The number of lines in the first request for a buffer's text. The text is fetched in pieces, so
   * that a large buffer does not stall the editor.
   */
  private static final int FIRST_PIECE_LINES = 500;

  private static final int PIECE_CHARS = 100_000;

  private static final class Attachment {
    /** The listener of the buffer's own watch. It is called as soon as the buffer changes. */
    @Nullable Runnable onChange;

    boolean watchKeepsText;

    /**
     * The listeners of other documents that include the buffer's text. They are called after a
     * change, once the new lines are known.
     */
    final List<Runnable> readers = new ArrayList<>();

    /** The buffer's lines, or null until Neovim has sent all of them. */
    @Nullable List<String> lines;

    /**
     * How often a fetch of the text has started. A change starts a new fetch, and replies to older
     * fetches are discarded.
     */
    int fetches;

    /** Whether changes may have been missed. If so, the next complete fetch counts as a change. */
    boolean interrupted;

    boolean keepsText() {
      return watchKeepsText || !readers.isEmpty();
    }

    void notifyWatch() {
      Optional.ofNullable(onChange).ifPresent(Runnable::run);
    }

    void notifyReaders() {
      List.copyOf(readers).forEach(Runnable::run);
    }
  }

  private final Neovim neovim;
  private final Executor loop;
  private final Map<Integer, Attachment> attached = new HashMap<>();

  @Inject
  public BufferTexts(Neovim neovim, EventLoop loop) {
    this.loop = loop;
    this.neovim = neovim;
  }

  /**
   * Calls {@code onChange} whenever the buffer changes, on behalf of the buffer's own watch.
   *
   * @param keepsText whether to keep a copy of the text for {@link #lines}
   */
  public void attach(int bufnr, boolean keepsText, Runnable onChange) {
    Attachment buffer = attachment(bufnr);
    buffer.onChange = onChange;
    buffer.watchKeepsText = keepsText;
    if (buffer.lines == null) {
      fetch(bufnr, buffer);
    }
  }

  /**
   * Keeps a copy of the buffer's text for another document that includes it. {@code listener} is
   * called when the text is first known, and after each change.
   */
  public void read(int bufnr, Runnable listener) {
    Attachment buffer = attachment(bufnr);
    buffer.readers.add(listener);
    fetch(bufnr, buffer);
  }

  private Attachment attachment(int bufnr) {
    return attached.computeIfAbsent(
        bufnr,
        none -> {
          call("nvim_buf_attach", bufnr, false, Map.of());
          return new Attachment();
        });
  }

  private void fetch(int bufnr, Attachment buffer) {
    buffer.lines = null;
    if (buffer.keepsText()) {
      fetchPiece(bufnr, buffer, ++buffer.fetches, new ArrayList<>(), FIRST_PIECE_LINES);
    }
  }

  private void fetchPiece(int bufnr, Attachment buffer, int fetch, List<String> lines, int count) {
    var unused =
        neovim
            .call(
                String[].class,
                "nvim_buf_get_lines",
                bufnr,
                lines.size(),
                lines.size() + count,
                false)
            .thenAcceptAsync(
                piece -> {
                  if (attached.get(bufnr) != buffer || buffer.fetches != fetch) {
                    return;
                  }
                  Arrays.stream(piece).map(RawStrings::readable).forEach(lines::add);
                  if (piece.length == count) {
                    long chars = Arrays.stream(piece).mapToLong(line -> line.length() + 20).sum();
                    fetchPiece(
                        bufnr,
                        buffer,
                        fetch,
                        lines,
                        (int) Math.max(1, (long) PIECE_CHARS * count / chars));
                  } else if (!lines.isEmpty()) {
                    buffer.lines = lines;
                    if (buffer.interrupted) {
                      buffer.interrupted = false;
                      buffer.notifyWatch();
                    }
                    buffer.notifyReaders();
                  }
                },
                loop);
  }

  public void detach(int bufnr) {
    release(
        bufnr,
        buffer -> {
          buffer.onChange = null;
          buffer.watchKeepsText = false;
        });
  }

  public void stopReading(int bufnr, Runnable listener) {
    release(bufnr, buffer -> buffer.readers.remove(listener));
  }

  private void release(int bufnr, Consumer<Attachment> change) {
    Attachment buffer = attached.get(bufnr);
    if (buffer != null) {
      change.accept(buffer);
      if (buffer.onChange == null && buffer.readers.isEmpty()) {
        attached.remove(bufnr);
        call("nvim_buf_detach", bufnr);
      }
    }
  }

  /**
   * Reports a change to the buffer's watch if the buffer has unsaved text, which may have been
   * typed before {@link #attach} was called.
   */
  public void catchUp(int bufnr) {
    var unused =
        neovim
            .call(Boolean.class, "nvim_get_option_value", "modified", Map.of("buf", bufnr))
            .thenAcceptAsync(
                modified -> {
                  Attachment buffer = attached.get(bufnr);
                  if (modified && buffer != null) {
                    buffer.notifyWatch();
                  }
                },
                loop);
  }

  /**
   * Returns the buffer's lines, followed by an empty string that stands for the final line break.
   * Returns null if the lines are not known at present.
   */
  public @Nullable List<String> lines(int bufnr) {
    Attachment buffer = attached.get(bufnr);
    if (buffer == null || buffer.lines == null) {
      return null;
    }
    List<String> copy = new ArrayList<>(buffer.lines.size() + 1);
    copy.addAll(buffer.lines);
    copy.add("");
    return copy;
  }

  /**
   * Records that the lines from {@code first} to {@code last} (exclusive) were replaced by {@code
   * raw}.
   */
  public void replaced(int bufnr, int first, int last, List<String> raw) {
    Attachment buffer = attached.get(bufnr);
    if (buffer == null) {
      return;
    }
    List<String> text = raw.stream().map(RawStrings::readable).toList();
    List<String> lines = buffer.lines;
    if (lines == null) {
      fetch(bufnr, buffer);
    } else {
      // A buffer whose lines are all deleted keeps one empty line. Neovim's events do not count
      // that line consistently, so fetch the text again.
      boolean empty = lines.size() == 1 && lines.get(0).isEmpty();
      if (empty || last > lines.size() || (last - first == lines.size() && text.isEmpty())) {
        fetch(bufnr, buffer);
      } else {
        lines.subList(first, last).clear();
        lines.addAll(first, text);
      }
    }
    buffer.notifyWatch();
    if (buffer.lines != null) {
      buffer.notifyReaders();
    }
  }

  /** Attaches to the buffer again after Neovim detached, as it does when it reloads the file. */
  public void detached(int bufnr) {
    Attachment buffer = attached.get(bufnr);
    if (buffer != null) {
      buffer.interrupted = true;
      call("nvim_buf_attach", bufnr, false, Map.of());
      fetch(bufnr, buffer);
      if (!buffer.watchKeepsText) {
        buffer.notifyWatch();
      }
    }
  }

  /** Calls a Neovim function and ignores failure, which is normal if the buffer was just wiped. */
  private void call(String function, Object... args) {
    var unused = neovim.call(Object.class, function, args);
  }
}
