package dev.previewnvim.preview.document;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.rpc.RawStrings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/** Follows buffers' text through {@code nvim_buf_attach}. Confined to the documents' thread. */
@Singleton
public final class Mirrors {
  private static final class Mirror {
    final boolean keepsText;
    final Runnable onChange;

    /** Null until Neovim has sent the whole buffer. */
    @Nullable List<String> lines;

    /** Changes may have been missed, so the next whole text counts as one. */
    boolean interrupted;

    Mirror(boolean keepsText, Runnable onChange) {
      this.keepsText = keepsText;
      this.onChange = onChange;
    }
  }

  private final Neovim neovim;
  private final Executor loop;
  private final Map<Integer, Mirror> mirrors = new HashMap<>();

  @Inject
  Mirrors(Neovim neovim, ScheduledExecutorService loop) {
    this.loop = loop;
    this.neovim = neovim;
  }

  void attach(int bufnr, boolean keepsText, Runnable onChange) {
    mirrors.put(bufnr, new Mirror(keepsText, onChange));
    call("nvim_buf_attach", bufnr, keepsText, Map.of());
  }

  void detach(int bufnr) {
    if (mirrors.remove(bufnr) != null) {
      call("nvim_buf_detach", bufnr);
    }
  }

  /** Counts unsaved text as a change, since it may have been typed before the attachment. */
  void catchUp(int bufnr) {
    var unused =
        neovim
            .call(Boolean.class, "nvim_get_option_value", "modified", Map.of("buf", bufnr))
            .thenAcceptAsync(
                modified -> {
                  Mirror mirror = mirrors.get(bufnr);
                  if (modified && mirror != null) {
                    mirror.onChange.run();
                  }
                },
                loop);
  }

  /** The lines, then an empty one for the last line's end; null if they are not known just now. */
  @Nullable List<String> lines(int bufnr) {
    Mirror mirror = mirrors.get(bufnr);
    if (mirror == null || mirror.lines == null) {
      return null;
    }
    List<String> copy = new ArrayList<>(mirror.lines.size() + 1);
    copy.addAll(mirror.lines);
    copy.add("");
    return copy;
  }

  /** Lines {@code first} up to {@code last} were replaced; a last of -1 means the whole buffer. */
  public void replaced(int bufnr, int first, int last, List<String> raw) {
    Mirror mirror = mirrors.get(bufnr);
    if (mirror == null) {
      return;
    }
    List<String> text = raw.stream().map(RawStrings::readable).toList();
    List<String> lines = mirror.lines;
    if (last < 0) {
      mirror.lines = mirror.keepsText ? new ArrayList<>(text) : null;
      if (!mirror.interrupted) {
        return;
      }
    } else if (lines != null) {
      // A buffer keeps one empty line when it loses all, and events do not agree on counting it.
      boolean empty = lines.size() == 1 && lines.get(0).isEmpty();
      if (empty || last > lines.size() || (last - first == lines.size() && text.isEmpty())) {
        mirror.lines = null;
        call("nvim_buf_detach", bufnr);
      } else {
        lines.subList(first, last).clear();
        lines.addAll(first, text);
      }
    }
    mirror.onChange.run();
  }

  /** Neovim ends an attachment when it reads the file again. */
  public void detached(int bufnr) {
    Mirror mirror = mirrors.get(bufnr);
    if (mirror != null) {
      mirror.lines = null;
      mirror.interrupted = true;
      call("nvim_buf_attach", bufnr, mirror.keepsText, Map.of());
      if (!mirror.keepsText) {
        mirror.onChange.run();
      }
    }
  }

  /** It fails for a buffer that has just been wiped, which is no fault. */
  private void call(String function, Object... args) {
    var unused = neovim.call(Object.class, function, args);
  }
}
