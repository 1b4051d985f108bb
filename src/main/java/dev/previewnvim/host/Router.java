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

/** Finds the handlers of a method. Calls that come before {@link #open} are kept, in order. */
final class Router {
  private record Route(Plugin plugin, Handler handler) {}

  private final Map<String, List<Route>> routes = new HashMap<>();
  private @Nullable List<Runnable> early = new ArrayList<>();

  /** Our own definitions call a plugin by its name; Neovim's manifest calls it by its path. */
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
    List<Runnable> kept = early;
    early = null;
    if (kept != null) {
      kept.forEach(Runnable::run);
    }
  }

  /** Runs every handler, and gives the first one's result. */
  synchronized CompletableFuture<?> call(String method, List<?> params) {
    if (early != null) {
      CompletableFuture<CompletableFuture<?>> later = new CompletableFuture<>();
      early.add(() -> later.complete(call(method, params)));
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
