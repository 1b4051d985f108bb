package dev.previewnvim.preview.editor.view;

import dev.previewnvim.nvim.LuaModule;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls into its Lua that every kind of view has. Any thread may make them. */
public abstract class ViewLink {
  private final LuaModule front;
  private final int id;
  private final String kind;
  private final Runnable forget;

  /** The kind is the name of the Lua module that serves it. */
  ViewLink(LuaModule front, int id, String kind, Runnable forget) {
    this.front = front;
    this.id = id;
    this.kind = kind;
    this.forget = forget;
  }

  /** Takes over a viewed file's own buffer, or else opens a window beside the source's. */
  public final void open(int bufnr, Path main, boolean viewed) {
    front.send("open", id, bufnr, main, viewed, kind);
  }

  /** It is for the event loop alone. */
  public final void close() {
    forget.run();
    send("close");
  }

  final void send(String call, Object... args) {
    front.send("receive", id, call, List.of(args));
  }

  /** Waits for the answer, which is null if the view is gone. It is not for the event loop. */
  final <T> @Nullable T ask(Class<T> answer, String call, Object... args) {
    return front.call(answer, "receive", id, call, List.of(args)).join();
  }
}
