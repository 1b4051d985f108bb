package dev.previewnvim.host;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.host.PluginCode.Handler;
import dev.previewnvim.nvim.Binder;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A running plugin. It has its own injector and thread, so that it cannot block another plugin. */
final class Plugin {
  /**
   * How long a synchronous handler waits for the plugin's thread. The wait is limited because that
   * thread may be blocked on the very call that made Neovim send the request.
   */
  private static final long SYNC_WAIT_MILLIS = 250;

  private final ScheduledThreadPoolExecutor thread;
  private final Executor syncThreads;
  private final CompletableFuture<Map<Class<?>, Object>> instances;

  Plugin(PluginCode code, Neovim neovim) {
    ThreadFactory factory =
        new ThreadFactoryBuilder()
            .setDaemon(true)
            .setThreadFactory(
                task -> {
                  Thread made = new Thread(task, code.name());
                  made.setContextClassLoader(code.loader());
                  return made;
                })
            .build();
    thread = new ScheduledThreadPoolExecutor(1, factory);
    thread.setRemoveOnCancelPolicy(true);
    syncThreads = Executors.newCachedThreadPool(factory);
    instances = new CompletableFuture<>();
    thread.execute(
        () -> {
          try {
            instances.complete(create(code, neovim));
          } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            instances.completeExceptionally(e);
          }
        });
  }

  private Map<Class<?>, Object> create(PluginCode code, Neovim neovim)
      throws ReflectiveOperationException {
    String name = code.descriptor().module();
    Module own =
        name == null
            ? Modules.EMPTY_MODULE
            : code.loader().loadClass(name).asSubclass(Module.class).getConstructor().newInstance();
    Injector injector =
        Guice.createInjector(
            own,
            binder -> {
              binder.bind(Neovim.class).toInstance(neovim);
              binder.bind(ScheduledExecutorService.class).toInstance(thread);
            });
    Map<Class<?>, Object> made = new LinkedHashMap<>();
    for (Handler handler : code.handlers()) {
      handler.method().setAccessible(true);
      made.computeIfAbsent(handler.owner(), injector::getInstance);
    }
    return made;
  }

  CompletableFuture<?> started() {
    return instances;
  }

  /**
   * Runs a handler. Asynchronous handlers run in order on the plugin's thread. A synchronous
   * handler runs on another thread, after waiting briefly for the earlier handlers to finish.
   */
  CompletableFuture<?> invoke(Handler handler, List<?> params) {
    if (!handler.spec().sync()) {
      return CompletableFuture.supplyAsync(() -> run(handler, params), thread).thenCompose(r -> r);
    }
    return CompletableFuture.supplyAsync(() -> true, thread)
        .completeOnTimeout(false, SYNC_WAIT_MILLIS, TimeUnit.MILLISECONDS)
        .thenComposeAsync(inTurn -> run(handler, params), syncThreads);
  }

  private CompletionStage<?> run(Handler handler, List<?> params) {
    Type[] types = handler.method().getGenericParameterTypes();
    @Nullable Object[] args = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      args[i] = Binder.bind(i < params.size() ? params.get(i) : null, types[i]);
    }
    try {
      Object result = handler.method().invoke(instances.join().get(handler.owner()), args);
      return result instanceof CompletionStage<?> later
          ? later
          : CompletableFuture.completedFuture(result);
    } catch (InvocationTargetException | IllegalAccessException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  /**
   * Closes each handler object that is {@link AutoCloseable}, on a thread other than the plugin's.
   */
  CompletableFuture<?> close() {
    return instances.thenAcceptAsync(made -> made.values().forEach(Plugin::close), syncThreads);
  }

  private static void close(Object instance) {
    try {
      if (instance instanceof AutoCloseable closeable) {
        closeable.close();
      }
    } catch (Exception e) {
      LoggerFactory.getLogger(Plugin.class).error("closing {} failed", instance, e);
    }
  }
}
