package dev.previewnvim.preview.editor.view;

import dev.previewnvim.nvim.LuaModule;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The calls into a view of pages. Pages count from 1. */
public final class ViewBuffer extends ViewLink {
  /** Bytes of a line of a page's text, all from 0. */
  public record Stretch(int line, int start, int end) {}

  ViewBuffer(LuaModule front, int id, Runnable forget) {
    super(front, id, "preview.view.pages", forget);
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
}
