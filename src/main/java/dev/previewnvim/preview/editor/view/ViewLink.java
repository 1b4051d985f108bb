package dev.previewnvim.preview.editor.view;

import dev.previewnvim.nvim.LuaModule;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The calls from the host to Lua that all kinds of view share. They may be made from any thread.
 */
public abstract class ViewLink {
  private final LuaModule front;
  private final int id;
  private final String kind;
  private final Runnable forget;

  /**
   * Creates the link to a view. {@code kind} is the name of the Lua module that implements the
   * view.
   */
  ViewLink(LuaModule front, int id, String kind, Runnable forget) {
    this.front = front;
    this.id = id;
    this.kind = kind;
    this.forget = forget;
  }

  /**
   * Puts the view on the screen. If {@code viewed} is true, the view takes over the viewed file's
   * own buffer. Otherwise it opens in a window beside the source.
   */
  public final void open(int bufnr, Path main, boolean viewed) {
    front.send("open", id, bufnr, main, viewed, kind);
  }

  /** Puts the view in a floating window, which takes the focus and closes when it loses it. */
  public final void openFloating(int bufnr, Path main) {
    front.send("open_floating", id, bufnr, main, kind);
  }

  /** Closes the view and stops listening to its input. */
  public final void close() {
    forget.run();
    send("close");
  }

  final void send(String call, Object... args) {
    front.send("receive", id, call, List.of(args));
  }

  /**
   * Calls the view and waits for its answer, which is null if the view is gone. Never call this on
   * the event loop.
   */
  final <T> @Nullable T ask(Class<T> answer, String call, Object... args) {
    return call(answer, call, args).join();
  }

  final <T> CompletableFuture<T> call(Class<T> answer, String call, Object... args) {
    return front.call(answer, "receive", id, call, List.of(args));
  }

  final int id() {
    return id;
  }
}
