package dev.previewnvim.preview.editor.view;

import dev.previewnvim.nvim.LuaModule;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The calls into one view's Lua. Any thread may make them. Pages count from 1. */
public final class ViewBuffer {
  /** Bytes of a line of a page's text, all from 0. */
  public record Stretch(int line, int start, int end) {}

  private final LuaModule front;
  private final int id;
  private final Runnable forget;

  ViewBuffer(LuaModule front, int id, Runnable forget) {
    this.front = front;
    this.id = id;
    this.forget = forget;
  }

  /** Takes over a viewed file's own buffer, or else opens a window beside the source's. */
  public void open(int bufnr, Path main, boolean viewed) {
    front.send("open", id, bufnr, main, viewed);
  }

  /** It is for the event loop alone. */
  public void close() {
    forget.run();
    send("close");
  }

  /** Sets what the window says above the pages. */
  public void label(int page, int pages, String note) {
    send("label", page, pages, note);
  }

  /** Shows words in place of pages. */
  public void message(String text) {
    send("message", text);
  }

  public void frame(Frame frame) {
    send(
        "frame",
        Map.of(
            "serial", frame.serial(),
            "escapes", frame.escapes(),
            "rows", Objects.<Object>requireNonNullElse(frame.rows(), false),
            "erasure", frame.erasure()));
  }

  /**
   * Makes room for the text of so many pages. If it showed no text before, it goes to that page.
   */
  public void textPages(int page, int pages) {
    send("text_pages", page, pages);
  }

  public void text(int page, List<String> lines) {
    send("text", page, lines);
  }

  /** Moves the cursor to the first stretch of a page's text, and marks them all if asked. */
  public void revealText(int page, List<Stretch> stretches, boolean mark) {
    send("reveal_text", page, stretches, mark);
  }

  public void unmarkText() {
    send("unmark_text");
  }

  /** Each entry has a {@code title}, a {@code depth} and a {@code page}. */
  public void outline(List<? extends Record> entries) {
    send("outline", entries);
  }

  public void askPassword() {
    send("ask_password");
  }

  private void send(String call, Object... args) {
    front.send("receive", id, call, List.of(args));
  }
}
