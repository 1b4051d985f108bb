package dev.previewnvim.preview.editor;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.rpc.RawStrings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Follows buffers' text through {@code nvim_buf_attach}. It runs on the event loop. */
@Singleton
public final class BufferTexts {
  private static final class Attachment {
    final boolean keepsText;
    final Runnable onChange;

    /** Null until Neovim has sent the whole buffer. */
    @Nullable List<String> lines;

    /** Changes may have been missed, so the next whole text counts as one. */
    boolean interrupted;

    Attachment(boolean keepsText, Runnable onChange) {
      this.keepsText = keepsText;
      this.onChange = onChange;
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

  public void attach(int bufnr, boolean keepsText, Runnable onChange) {
    attached.put(bufnr, new Attachment(keepsText, onChange));
    call("nvim_buf_attach", bufnr, keepsText, Map.of());
  }

  public void detach(int bufnr) {
    if (attached.remove(bufnr) != null) {
      call("nvim_buf_detach", bufnr);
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
                    buffer.onChange.run();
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

  /** Lines {@code first} up to {@code last} were replaced. A last of -1 means the whole buffer. */
  public void replaced(int bufnr, int first, int last, List<String> raw) {
    Attachment buffer = attached.get(bufnr);
    if (buffer == null) {
      return;
    }
    List<String> text = raw.stream().map(RawStrings::readable).toList();
    List<String> lines = buffer.lines;
    if (last < 0) {
      buffer.lines = buffer.keepsText ? new ArrayList<>(text) : null;
      if (!buffer.interrupted) {
        return;
      }
    } else if (lines != null) {
      // A buffer keeps one empty line when it loses all, and events do not agree on counting it.
      boolean empty = lines.size() == 1 && lines.get(0).isEmpty();
      if (empty || last > lines.size() || (last - first == lines.size() && text.isEmpty())) {
        buffer.lines = null;
        call("nvim_buf_detach", bufnr);
      } else {
        lines.subList(first, last).clear();
        lines.addAll(first, text);
      }
    }
    buffer.onChange.run();
  }

  /** Neovim ends an attachment when it reads the file again. */
  public void detached(int bufnr) {
    Attachment buffer = attached.get(bufnr);
    if (buffer != null) {
      buffer.lines = null;
      buffer.interrupted = true;
      call("nvim_buf_attach", bufnr, buffer.keepsText, Map.of());
      if (!buffer.keepsText) {
        buffer.onChange.run();
      }
    }
  }

  /** It fails for a buffer that has just been wiped, which is no fault. */
  private void call(String function, Object... args) {
    var unused = neovim.call(Object.class, function, args);
  }
}
