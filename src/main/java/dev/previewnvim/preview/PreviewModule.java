package dev.previewnvim.preview;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import dev.previewnvim.preview.display.DisplayKind;
import dev.previewnvim.preview.display.SnippetDisplay;
import dev.previewnvim.preview.display.outside.OutsideViewers;
import dev.previewnvim.preview.display.page.Pages;
import dev.previewnvim.preview.display.window.Windows;
import dev.previewnvim.preview.display.window.reader.Readers;
import dev.previewnvim.preview.display.window.snippets.SnippetView;
import dev.previewnvim.preview.display.workspace.Workspaces;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.process.Processes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;

/**
 * The plugin's Guice bindings. Guice creates any class that is not bound here through its
 * constructor.
 */
public final class PreviewModule extends AbstractModule {
  @Provides
  @Singleton
  ExecutorService workers() {
    return Processes.threadPool("worker");
  }

  @Provides
  @Singleton
  EventLoop loop(ScheduledExecutorService thread, ExecutorService workers) {
    return new EventLoop.Threads(thread, workers);
  }

  /**
   * Lists the kinds of display. The order matters: if the user's settings choose no display, a
   * result goes to the first kind that accepts its content.
   */
  @Provides
  @Singleton
  List<DisplayKind> displays(EventLoop loop, Views views) {
    // The launcher passes the same secret each time it starts a host for one Neovim. The browser
    // page's URLs are derived from the secret, so they stay valid when the host restarts.
    return List.of(
        new OutsideViewers(),
        new Pages(System.getenv("PREVIEW_NVIM_SECRET"), loop),
        new Windows(views),
        new Readers(views),
        new Workspaces(views));
  }

  @Provides
  SnippetDisplay.Factory snippetDisplays(EventLoop loop) {
    return (kind, link, source) -> new SnippetView(loop, kind, link, source);
  }
}
