package dev.previewnvim.preview;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.inject.AbstractModule;
import dev.previewnvim.preview.web.Pages;
import jakarta.inject.Singleton;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;

/** Wires the plugin. All but its worker threads is found by constructor. */
public final class PreviewModule extends AbstractModule {
  private static final long IDLE_SECONDS = 10;

  @Override
  protected void configure() {
    bind(Pages.class).in(Singleton.class);
    bind(ExecutorService.class)
        .toInstance(
            new ThreadPoolExecutor(
                0,
                Integer.MAX_VALUE,
                IDLE_SECONDS,
                SECONDS,
                new SynchronousQueue<>(),
                new ThreadFactoryBuilder().setDaemon(true).setNameFormat("worker-%d").build(),
                // Work is refused only while the host ends.
                new ThreadPoolExecutor.DiscardPolicy()));
  }
}
