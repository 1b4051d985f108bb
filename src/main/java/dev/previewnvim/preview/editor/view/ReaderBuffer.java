package dev.previewnvim.preview.editor.view;

import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.nvim.LuaModule;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The calls from the host to the Lua side of a reader, which is a view of a document's laid-out
 * text. Lines and byte columns count from 0. The methods that return something block until Neovim
 * has answered.
 */
public final class ReaderBuffer extends ViewLink {
  /**
   * New lines for those from {@code first} up to {@code last}, which is -1 for the buffer's end.
   *
   * @param marks the highlights, each as a list of the line within {@code lines}, the first byte,
   *     the end and the group; and the decorations, each as the line, the byte and the chunks of
   *     virtual text. Neovim unpacks lists much faster than maps.
   */
  public record Hunk(int first, int last, List<String> lines, List<List<?>> marks) {}

  /** Where a window of the reader is scrolled to, and the line of its cursor. */
  public record Scroll(int window, int top, int cursor) {}

  /** Placeholder characters that cover a line from the cell {@code column} on. */
  public record Cover(int line, int column, String text) {}

  /**
   * The pictures near the visible lines. They replace all earlier ones.
   *
   * @param serial the serial number of the geometry that the pictures were made for
   * @param covers null if the pictures stay where they are
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record PictureUpdate(
      int serial, byte[] escapes, byte[] erasure, @Nullable List<Cover> covers) {}

  /** Lines to scroll into view, and whether to highlight them. */
  public record Reveal(int first, int last, boolean mark) {}

  /**
   * Changes that Neovim makes together, with no redraw between them.
   *
   * @param hunks the changes to the text, the last one first
   * @param scrolls the windows to scroll afterwards
   */
  public record Update(
      List<Hunk> hunks,
      List<Scroll> scrolls,
      @Nullable PictureUpdate pictures,
      @Nullable Reveal reveal) {}

  record Mark(String name, int line) {}

  public record OutlineEntry(int line, int level, String title) {}

  ReaderBuffer(LuaModule front, int id, Runnable forget) {
    super(front, id, "preview.reader", forget);
  }

  /** Applies an update, and returns the position of each window afterwards. */
  public List<Scroll> update(Update update) {
    return List.of(requireNonNullElse(ask(Scroll[].class, "update", update), new Scroll[0]));
  }

  public List<Scroll> scrolls() {
    return List.of(requireNonNullElse(ask(Scroll[].class, "scrolls"), new Scroll[0]));
  }

  /** Returns the line of each of the buffer's marks from a to z. */
  public Map<String, Integer> marks() {
    Mark[] marks = requireNonNullElse(ask(Mark[].class, "marks"), new Mark[0]);
    return Stream.of(marks).collect(Collectors.toMap(Mark::name, Mark::line));
  }

  public void setMarks(Map<String, Integer> lines) {
    send("set_marks", lines);
  }

  /** Returns the width of each text in cells, or no widths if the view is gone. */
  public int[] widths(List<String> texts) {
    return requireNonNullElse(ask(int[].class, "widths", texts), new int[0]);
  }

  /** Returns the editor's 'runtimepath', on which its syntax files are. */
  public String runtimePath() {
    return requireNonNullElse(ask(String.class, "runtime_path"), "");
  }

  /** Sets the note in the line above the text, such as the number of problems. */
  public void note(String text, boolean isError) {
    send("note", text, isError);
  }

  /** Shows a message instead of the text. */
  public void message(String text) {
    send("message", text);
  }

  /** Shows a passing remark in the message area. */
  public void tell(String text) {
    send("tell", text);
  }

  /**
   * Moves the cursor as a jump, so that CTRL-O comes back.
   *
   * @param toTop whether to scroll the line to the top of the window
   */
  public void go(int line, int column, boolean toTop) {
    send("go", line, column, toTop);
  }

  /** Puts a listing's text into a register. */
  public void yank(String text, String register) {
    send("yank", text, register);
  }

  /** Moves the cursor of the windows that show a source file, without entering them. */
  public void moveSource(Path file, int line) {
    send("move_source", file, line);
  }

  public void outline(List<OutlineEntry> entries) {
    send("outline", entries);
  }

  /** Shows a linked file: in this reader's window if a reader can show it, and else as source. */
  public void visit(Path file, String fragment) {
    send("visit", file, fragment);
  }

  /**
   * Puts a reader that no window shows back on the screen. Unless the user {@code asked} for that,
   * it may only take the window of a reader whose source is no longer shown.
   */
  public void unhide(boolean asked) {
    send("unhide", asked);
  }
}
