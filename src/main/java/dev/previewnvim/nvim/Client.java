package dev.previewnvim.nvim;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.rpc.Endpoint;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Implements the {@link Neovim} interface on top of an RPC endpoint. */
public final class Client implements Neovim {
  private final Endpoint endpoint;

  public Client(Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  @Override
  @SuppressWarnings("unchecked") // The binder gives the class that it was asked for, or its box.
  public <T> CompletableFuture<T> call(Class<T> result, String function, @Nullable Object... args) {
    return endpoint.request(function, plain(args)).thenApply(v -> (T) Binder.bind(v, result));
  }

  @Override
  public void send(String function, @Nullable Object... args) {
    endpoint.send(function, plain(args));
  }

  private static List<?> plain(@Nullable Object[] args) {
    return Binder.plainList(Arrays.asList(args));
  }
}
