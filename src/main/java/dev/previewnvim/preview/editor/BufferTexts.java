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

/** Follows buffers' text through {@code nvim_buf_attach}. It runs on the event loop. */
@Singleton
public final class BufferTexts {
  /** A buffer's text is fetched in pieces, so that a large one does not stall the editor. */
  private static final int FIRST_PIECE_LINES = 500;

  private static final int PIECE_CHARS = 100_000;

  private static final class Attachment {
    /** That of the buffer's own watch. It hears of a change at once. */
    @Nullable Runnable onChange;

    boolean watchKeepsText;

    /** They hear of a change once the lines are known. */
    final List<Runnable> readers = new ArrayList<>();

    /** Null until Neovim has sent the whole buffer. */
    @Nullable List<String> lines;

    /** Counts the times that fetching started. A change spoils what was fetched before it. */
    int fetches;

    /** Changes may have been missed, so the next whole text counts as one. */
    boolean interrupted;

    boolean keepsText() {
      return watchKeepsText || !readers.isEmpty();
    }

    void tellWatch() {
      Optional.ofNullable(onChange).ifPresent(Runnable::run);
    }

    void tellReaders() {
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

  /** For the buffer's own watch. */
  public void attach(int bufnr, boolean keepsText, Runnable onChange) {
    Attachment buffer = attachment(bufnr);
    buffer.onChange = onChange;
    buffer.watchKeepsText = keepsText;
    if (buffer.lines == null) {
      fetch(bufnr, buffer);
    }
  }

  /**
   * For another document that takes in the buffer's text. The listener also runs when that is first
   * known.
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
                      buffer.tellWatch();
                    }
                    buffer.tellReaders();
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

  /** Counts unsaved text as a change, since it may have been typed before the attachment. */
  public void catchUp(int bufnr) {
    var unused =
        neovim
            .call(Boolean.class, "nvim_get_option_value", "modified", Map.of("buf", bufnr))
            .thenAcceptAsync(
                modified -> {
                  Attachment buffer = attached.get(bufnr);
                  if (modified && buffer != null) {
                    buffer.tellWatch();
                  }
                },
                loop);
  }

  /**
   * The lines, then an empty one for the last line's end, or null if they are not known just now.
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

  /** Lines {@code first} up to {@code last} were replaced. */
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
      // A buffer keeps one empty line when it loses all, and events do not agree on counting it.
      boolean empty = lines.size() == 1 && lines.get(0).isEmpty();
      if (empty || last > lines.size() || (last - first == lines.size() && text.isEmpty())) {
        fetch(bufnr, buffer);
      } else {
        lines.subList(first, last).clear();
        lines.addAll(first, text);
      }
    }
    buffer.tellWatch();
    if (buffer.lines != null) {
      buffer.tellReaders();
    }
  }

  /** Neovim ends an attachment when it reads the file again. */
  public void detached(int bufnr) {
    Attachment buffer = attached.get(bufnr);
    if (buffer != null) {
      buffer.interrupted = true;
      call("nvim_buf_attach", bufnr, false, Map.of());
      fetch(bufnr, buffer);
      if (!buffer.watchKeepsText) {
        buffer.tellWatch();
      }
    }
  }

  /** It fails for a buffer that has just been wiped, which is no fault. */
  private void call(String function, Object... args) {
    var unused = neovim.call(Object.class, function, args);
  }
}
