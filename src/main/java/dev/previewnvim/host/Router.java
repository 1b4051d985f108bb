package dev.previewnvim.host;

import dev.previewnvim.host.PluginCode.Handler;
import dev.previewnvim.nvim.Binder;
import dev.previewnvim.rpc.RpcException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Dispatches RPC calls to their handlers. Calls that arrive before {@link #open} are queued in
 * order.
 */
final class Router {
  private record Route(Plugin plugin, Handler handler) {}

  private final Map<String, List<Route>> routes = new HashMap<>();
  private @Nullable List<Runnable> queued = new ArrayList<>();

  /**
   * Registers a plugin's handlers under two method names. The commands that the host defines
   * address a plugin by its name, and those from Neovim's manifest address it by its path.
   */
  synchronized void add(PluginCode code, Plugin plugin) {
    for (Handler handler : code.handlers()) {
      Spec spec = handler.spec();
      for (String method :
          new HashSet<>(List.of(spec.method(code.name()), spec.method(code.path().toString())))) {
        routes.computeIfAbsent(method, m -> new ArrayList<>()).add(new Route(plugin, handler));
      }
    }
  }

  synchronized void open() {
    List<Runnable> kept = queued;
    queued = null;
    if (kept != null) {
      kept.forEach(Runnable::run);
    }
  }

  /** Runs every handler of {@code method}, and returns the result of the first handler. */
  synchronized CompletableFuture<?> call(String method, List<?> params) {
    if (queued != null) {
      CompletableFuture<CompletableFuture<?>> later = new CompletableFuture<>();
      queued.add(() -> later.complete(call(method, params)));
      return later.thenCompose(result -> result);
    }
    CompletableFuture<?>[] results =
        routes.getOrDefault(method, List.of()).stream()
            .map(route -> route.plugin().invoke(route.handler(), params))
            .toArray(CompletableFuture<?>[]::new);
    return results.length == 0
        ? CompletableFuture.failedFuture(new RpcException("no handler for " + method))
        : CompletableFuture.allOf(results).thenApply(done -> Binder.plain(results[0].join()));
  }
}
