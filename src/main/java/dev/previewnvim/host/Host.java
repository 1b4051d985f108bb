package dev.previewnvim.host;

import com.google.common.base.Throwables;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.Client;
import dev.previewnvim.nvim.LuaModule;
import dev.previewnvim.rpc.Endpoint;
import dev.previewnvim.rpc.Receiver;
import dev.previewnvim.rpc.RpcException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads and runs the Java plugins on one Neovim's runtimepath. It has no knowledge of any
 * particular plugin.
 */
public final class Host implements Receiver {
  private static final Logger LOG = LoggerFactory.getLogger(Host.class);
  private static final long CLOSE_SECONDS = 5;

  private final Endpoint endpoint;
  private final Neovim neovim;
  private final LuaModule registry;
  private final Router router = new Router();
  private final List<Plugin> plugins = new CopyOnWriteArrayList<>();
  private volatile boolean forManifest;
  private volatile boolean quitting;
  private boolean stopped;

  public Host(Endpoint endpoint) {
    this.endpoint = endpoint;
    this.neovim = new Client(endpoint);
    this.registry = new LuaModule(neovim, "preview.host.registry");
  }

  public Neovim neovim() {
    return neovim;
  }

  /**
   * Starts without loading plugins, to answer only the {@code poll} and {@code specs} requests of
   * {@code :UpdateRemotePlugins}.
   */
  void startForManifest() {
    forManifest = true;
    router.open();
    endpoint.start(this);
  }

  /**
   * Loads the plugins and registers their handlers. Blocks until Neovim has defined the handlers.
   */
  public void start() throws IOException {
    endpoint.start(this);
    Handshake.Greeting greeting = Handshake.perform(endpoint, neovim, registry);
    Log.open(greeting.log(), greeting.debug());
    List<Map<String, Object>> loaded = new ArrayList<>();
    List<PluginCode> codes = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Path descriptor : greeting.descriptors()) {
      // As with any runtime file, the first descriptor with a given name hides the later ones.
      if (names.add(PluginCode.nameOf(descriptor))) {
        try {
          PluginCode code = PluginCode.read(descriptor);
          loaded.add(load(code));
          codes.add(code);
        } catch (IOException | ClassNotFoundException | RuntimeException | LinkageError e) {
          report("the Java plugin " + PluginCode.nameOf(descriptor) + " did not load", e);
        }
      }
    }
    CompletableFuture<?> defined = registry.call(Object.class, "define", loaded);
    router.open();
    // This thread is free while Guice creates each plugin's objects on the plugin's own thread.
    codes.forEach(PluginCode::prepareCommands);
    defined.join();
    LOG.info("serving {} on Java {}", names, Runtime.version());
  }

  private Map<String, Object> load(PluginCode code) {
    Plugin plugin = new Plugin(code, neovim);
    plugins.add(plugin);
    router.add(code, plugin);
    reportFailure("the Java plugin " + code.name() + " did not start", plugin.started());
    List<Map<String, Object>> specs = new ArrayList<>();
    for (Spec spec : code.definitions()) {
      Map<String, Object> live = spec.toMap();
      live.put("method", spec.method(code.name()));
      specs.add(live);
    }
    return Map.of("name", code.name(), "path", code.path(), "specs", specs);
  }

  @Override
  public CompletableFuture<?> request(String method, List<?> params) {
    return switch (method) {
      case "poll" -> CompletableFuture.completedFuture("ok");
      case "specs" -> CompletableFuture.supplyAsync(() -> specs(Path.of("" + params.get(0))));
      default -> router.call(method, params);
    };
  }

  /**
   * Returns a plugin's handler specs, or 0 to leave the plugin out. Neovim skips a plugin whose
   * answer is not a list, whereas an error would abort all of {@code :UpdateRemotePlugins}.
   */
  private Object specs(Path descriptor) {
    try {
      PluginCode code = PluginCode.read(descriptor);
      return forManifest && Boolean.FALSE.equals(code.descriptor().manifest())
          ? 0
          : code.definitions().stream().map(Spec::toMap).toList();
    } catch (IOException | ClassNotFoundException | LinkageError e) {
      report("the Java plugin " + PluginCode.nameOf(descriptor) + " did not load", e);
      return 0;
    }
  }

  @Override
  public void notification(String method, List<?> params) {
    switch (method) {
      case "nvim_error_event" -> LOG.error("Neovim refused a call: {}", Endpoint.messageOf(params));
      case "nvim_buf_changedtick_event" -> {}
      case "shutdown" -> quitting = true;
      default -> reportFailure(method + " failed", router.call(method, params));
    }
  }

  private void reportFailure(String what, CompletableFuture<?> work) {
    var unused =
        work.whenComplete(
            (result, error) -> {
              if (error != null && !endpoint.closed().isDone()) {
                report(what, error);
              }
            });
  }

  private void report(String what, Throwable error) {
    LOG.error(what, error);
    registry.send("report", what + ": " + describe(error));
  }

  /** Returns a one-line description of the root cause of {@code error}. */
  static String describe(Throwable error) {
    Throwable cause = Throwables.getRootCause(error);
    boolean plain = cause instanceof RpcException || cause.getClass() == IOException.class;
    return plain ? "" + cause.getMessage() : cause.toString();
  }

  /** Whether Neovim said that it is quitting. */
  boolean isQuitting() {
    return quitting;
  }

  /**
   * Closes the plugins, and waits up to {@link #CLOSE_SECONDS} for them. Later calls do nothing.
   */
  public synchronized void stop() {
    if (stopped) {
      return;
    }
    stopped = true;
    CompletableFuture.allOf(
            plugins.stream().map(Plugin::close).toArray(CompletableFuture<?>[]::new))
        .orTimeout(CLOSE_SECONDS, TimeUnit.SECONDS)
        .handle((done, error) -> true)
        .join();
  }
}
