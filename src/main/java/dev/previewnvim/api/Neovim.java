package dev.previewnvim.api;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The connection to Neovim, which a plugin gets by injection. Any thread may call its methods, and
 * Neovim receives the calls in the order in which they were made. Records are sent as dictionaries
 * with snake_case keys. Buffers, windows and tab pages are sent as integers.
 *
 * <p>The returned futures complete on the thread that reads the channel, so a callback must not
 * block. Continue blocking work on the plugin's own thread, which is injected as a {@code
 * ScheduledExecutorService}.
 */
public interface Neovim {
  /** Calls an API function, such as {@code nvim_buf_get_name}. */
  <T> CompletableFuture<T> call(Class<T> result, String function, @Nullable Object... args);

  /** Calls an API function without waiting for an answer. An error is written to the host's log. */
  void send(String function, @Nullable Object... args);
}
