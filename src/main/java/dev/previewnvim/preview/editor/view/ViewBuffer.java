package dev.previewnvim.preview.editor.view;

import dev.previewnvim.nvim.LuaModule;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;

/** The calls from the host to the Lua side of a view that shows pages. Pages count from 1. */
public final class ViewBuffer extends ViewLink {
  /** A range of bytes in one line of a page's text. Lines and bytes count from 0. */
  public record ByteRange(int line, int start, int end) {}

  /** A highlight in a page's text. {@code label} is empty for all kinds but {@code LABEL}. */
  public record TextHighlight(int page, ByteRange range, HighlightKind kind, String label) {}

  /** An entry of the outline. Its depth counts from 0, and its page is the printed number. */
  public record OutlineEntry(String title, int depth, String page) {}

  /** What a note in the bar means, which decides its colour. */
  public enum Tone {
    BUSY,
    WARNING,
    FAILED
  }

  /**
   * The content of the bar above the pages.
   *
   * @param label the number that is printed on the page, or an empty string if that is {@code page}
   * @param hits how far the search has got, such as "3 of 17", or an empty string
   */
  public record Bar(int page, int pages, String label, String hits, String note, Tone tone) {}

  /** Where the window is scrolled when the cursor is moved in the text. */
  public enum Scroll {
    AS_NEEDED,
    TO_TOP
  }

  ViewBuffer(LuaModule front, int id, Runnable forget) {
    super(front, id, "preview.view.pages", forget);
  }

  /**
   * Opens {@code other} in a floating window over this view.
   *
   * @param row the row of this view's window that the float leaves free, or -1 for the cursor's
   */
  public void openOver(ViewBuffer other, int row) {
    send("open_over", other.id(), row);
  }

  public void bar(Bar bar) {
    send("bar", bar);
  }

  /** Shows a message instead of the pages. */
  public void message(String text) {
    send("message", text);
  }

  public void frame(Frame frame) {
    send(
        "frame",
        Map.of(
            "serial",
            frame.serial(),
            "escapes",
            frame.escapes(),
            "rows",
            Objects.<Object>requireNonNullElse(frame.rows(), false),
            "erasure",
            frame.erasure(),
            "slot",
            frame.slot()));
  }

  /**
   * Prepares the buffer to hold the text of {@code pages} pages. If the buffer was not showing text
   * before, the cursor moves to {@code page}.
   */
  public void textPages(int page, int pages) {
    send("text_pages", page, pages);
  }

  /** Sets a page's text. The future completes when Neovim has taken the text. */
  public CompletableFuture<?> text(int page, List<String> lines) {
    return call(Object.class, "text", page, lines);
  }

  public void moveCursor(ViewInput.Position to, Scroll scroll) {
    send("move_cursor", to, scroll);
  }

  /** Replaces all highlights in the text. */
  public void highlight(List<TextHighlight> highlights) {
    send("highlight", highlights);
  }

  /** Shows the document's outline, with the cursor on the entry {@code current}, from 1. */
  public void outline(List<OutlineEntry> entries, int current) {
    send("outline", entries, current);
  }

  /** Lets the user type one of the labels, which all have the same length. */
  public void askLabel(List<String> labels) {
    send("ask_label", labels);
  }

  /** Shows a web address, and opens it if the user agrees. */
  public void offerUrl(String url) {
    send("offer_url", url);
  }

  /** Opens a PDF in Neovim at the place that has {@code name}, or else on {@code page} unless 0. */
  public void openPdf(Path file, String name, int page) {
    send("open_pdf", file, name, page);
  }

  /**
   * Has Neovim carry out CTRL-O or CTRL-I itself, for when the document's own jump list has no
   * further entry in that direction.
   */
  public void leave(boolean forward, int count) {
    send("leave", forward, count);
  }

  public void yank(String text) {
    send("yank", text);
  }

  public void askPassword() {
    send("ask_password");
  }
}
