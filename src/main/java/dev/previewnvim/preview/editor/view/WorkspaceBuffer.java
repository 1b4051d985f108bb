package dev.previewnvim.preview.editor.view;

import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.nvim.LuaModule;
import java.util.List;

/** The calls into a workspace: a view of rows, with an SQL buffer below it. */
public final class WorkspaceBuffer extends ViewLink {
  /** A highlight on the bytes of a line. All count from 0. */
  public record Highlight(int line, int start, int end, String group) {}

  /** Lines in a row, from the first on. */
  public record Batch(int first, List<String> lines, List<Highlight> highlights) {
    /** As lists they cost Neovim far less to unpack. */
    private List<?> packed() {
      List<List<?>> marks =
          highlights.stream()
              .<List<?>>map(each -> List.of(each.line(), each.start(), each.end(), each.group()))
              .toList();
      return List.of(first, lines, marks);
    }
  }

  /**
   * What the lines are.
   *
   * @param serial comes back with input about them
   * @param lines how many there are; any further ones are removed
   * @param more whether scrolling to the end would bring more
   * @param cursor the line to go to, from 1, or 0 to stay
   */
  public record Caption(int serial, String title, int lines, boolean more, int cursor) {}

  /** A table's name and its columns, each as SQL needs it. */
  public record Completion(String name, List<String> columns) {}

  /** A range of the SQL buffer, in lines and bytes from 0. */
  public record SqlPlace(int lnum, int col, int endLnum, int endCol) {}

  WorkspaceBuffer(LuaModule front, int id, Runnable forget) {
    super(front, id, "preview.workspace", forget);
  }

  /** Overwrites those lines. It waits. */
  public void lines(Batch batch) {
    var unused = ask(Object.class, "lines", batch.packed());
  }

  /** Removes the lines from that one on. It waits. */
  public void truncate(int lines) {
    var unused = ask(Object.class, "truncate", lines);
  }

  /** The last lines come in the same call, so that no key finds them without their caption. */
  public void caption(Caption caption, List<Batch> last) {
    send("caption", caption, last.stream().map(Batch::packed).toList());
  }

  /** The cells that each text takes, which depends on Neovim's version and options. It waits. */
  public int[] widths(List<String> texts) {
    return requireNonNullElse(ask(int[].class, "widths", texts), new int[texts.size()]);
  }

  /**
   * Says what the last piece of work came to. A fault shows in place of rows while there are none.
   */
  public void note(String text, boolean fault) {
    send("note", text, fault);
  }

  /** Says what is taking long. An empty text ends that. */
  public void busy(String text) {
    send("busy", text);
  }

  /** Adds names for completion, or starts afresh with them. It waits. */
  public void completions(List<Completion> tables, boolean afresh) {
    var unused = ask(Object.class, "completions", tables, afresh);
  }

  public void showCell(String title, List<String> lines) {
    send("cell", title, lines);
  }

  /** Asks whether that run may change data. If so, it comes again. */
  public void askConsent(int run, String statement) {
    send("consent", run, statement);
  }

  public void markError(int run, SqlPlace place, String message) {
    send("mark_error", run, place, message);
  }
}
