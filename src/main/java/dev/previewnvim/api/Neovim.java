package dev.previewnvim.api;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The editor, to be injected. Any thread may call it, and calls arrive in their order. Records
 * travel as dictionaries with snake_case keys; buffers, windows and tab pages as integers.
 *
 * <p>Futures complete on the thread that reads the channel, so a callback must not block: continue
 * on the plugin's own thread, which is injected as a {@code ScheduledExecutorService}.
 */
public interface Neovim {
  /** Calls an API function, such as {@code nvim_buf_get_name}. */
  <T> CompletableFuture<T> call(Class<T> result, String function, @Nullable Object... args);

  /** Calls an API function and waits for no answer. An error goes to the host's log. */
  void send(String function, @Nullable Object... args);
}
