package dev.previewnvim.preview.editor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A provider's settings for opening its result. If there is neither a name nor a command, the
 * system's default application is used.
 *
 * @param name {@code browser}, {@code split}, or the name of an outside viewer
 * @param command the user's {@code open} command, to which the result's path or URL is appended
 * @param forwardSearch whether the user set {@code forward_search}
 * @param refresh whether the user set {@code refresh}
 * @param reloads whether the user set {@code reload = true}
 * @param replacesBrowser whether the name is {@code split} only because no browser can be opened.
 *     The page is then still served, for a user who forwards its port.
 */
public record ViewerSettings(
    @Nullable String name,
    @Nullable List<String> command,
    boolean detach,
    boolean forwardSearch,
    boolean refresh,
    boolean reloads,
    boolean replacesBrowser) {
  public boolean isBrowser() {
    return "browser".equals(name);
  }

  public boolean isSplit() {
    return "split".equals(name);
  }
}
