package dev.previewnvim.preview.editor.view;

import dev.previewnvim.nvim.LuaModule;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The calls from the host to the Lua side of a view that shows pages. Pages count from 1. */
public final class ViewBuffer extends ViewLink {
  /** A range of bytes in one line of a page's text. Lines and bytes count from 0. */
  public record ByteRange(int line, int start, int end) {}

  ViewBuffer(LuaModule front, int id, Runnable forget) {
    super(front, id, "preview.view.pages", forget);
  }

  /** Sets the label above the pages: the current page, the number of pages, and a note. */
  public void label(int page, int pages, String note) {
    send("label", page, pages, note);
  }

  /** Shows a message instead of the pages. */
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
   * Prepares the buffer to hold the text of {@code pages} pages. If the buffer was not showing text
   * before, the cursor moves to {@code page}.
   */
  public void textPages(int page, int pages) {
    send("text_pages", page, pages);
  }

  public void text(int page, List<String> lines) {
    send("text", page, lines);
  }

  /**
   * Moves the cursor to the first of the ranges in a page's text. If {@code mark} is true, also
   * highlights all the ranges.
   */
  public void revealText(int page, List<ByteRange> ranges, boolean mark) {
    send("reveal_text", page, ranges, mark);
  }

  public void unmarkText() {
    send("unmark_text");
  }

  /**
   * Shows the document's outline. Each entry must have a {@code title}, a {@code depth} and a
   * {@code page}.
   */
  public void outline(List<? extends Record> entries) {
    send("outline", entries);
  }

  public void askPassword() {
    send("ask_password");
  }
}
