package dev.previewnvim.preview.editor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The provider's fields about its viewer. With neither a name nor a command, it is the system's.
 *
 * @param name {@code browser}, {@code split}, or an outside viewer's
 * @param command the result is appended to it
 * @param forwardSearch the user gave a {@code forward_search}
 * @param refresh the user gave a {@code refresh}
 * @param reloads {@code reload = true}
 */
public record Opening(
    @Nullable String name,
    @Nullable List<String> command,
    boolean detach,
    boolean forwardSearch,
    boolean refresh,
    boolean reloads) {
  public boolean isBrowser() {
    return "browser".equals(name);
  }

  public boolean isSplit() {
    return "split".equals(name);
  }
}
