package dev.previewnvim.preview.editor.view;

import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.nvim.LuaModule;
import java.util.List;

/**
 * The calls from the host to the Lua side of a workspace, which is a view of table rows with an SQL
 * buffer below it.
 */
public final class WorkspaceBuffer extends ViewLink {
  /** A highlight on a range of bytes in one line. Lines and bytes count from 0. */
  public record Highlight(int line, int start, int end, String group) {}

  /**
   * Consecutive buffer lines that start at line {@code first}, with their highlights.
   *
   * @param slide how many lines to remove below the header beforehand, or how many blank lines to
   *     add there if it is negative; the cursor stays on its row
   */
  public record Batch(int first, List<String> lines, List<Highlight> highlights, int slide) {
    /** Returns the batch as nested lists, which Neovim unpacks much faster than maps. */
    private List<?> packed() {
      List<List<?>> marks =
          highlights.stream()
              .<List<?>>map(each -> List.of(each.line(), each.start(), each.end(), each.group()))
              .toList();
      return List.of(first, lines, marks, slide);
    }
  }

  /**
   * Says which rows of a result are in the buffer, below the header.
   *
   * @param first the number of the row on the second line, as {@link WorkspaceInput} numbers rows
   * @param lines the number of lines; any further lines in the buffer are removed
   * @param more whether the result has rows after these
   * @param total the number of rows in the result, or -1 if they have not been counted
   * @param numbered whether the rows' numbers are shown
   */
  public record Extent(long first, int lines, boolean more, long total, boolean numbered) {}

  /**
   * Describes the lines that the view of rows currently shows.
   *
   * @param serial changes whenever the host moves the cursor, and is sent back with each key
   * @param count the number of rows as a text for the title, or ""
   * @param widths the width of each column in screen cells
   * @param pinned how many columns stay in sight when the window scrolls right
   * @param back whether the host knows a place for CTRL-O to go back to
   * @param cursor the line to move the cursor to, from 1, or 0 to leave the cursor where it is
   * @param column the column to move the cursor to, from 0
   */
  public record Caption(
      int serial,
      String title,
      String count,
      Extent extent,
      List<Integer> widths,
      int pinned,
      boolean back,
      int cursor,
      int column) {}

  /** The names of a table and its columns for completion, each written as it must appear in SQL. */
  public record Completion(String name, List<String> columns) {}

  /** A range in the SQL buffer. Lines and byte columns count from 0. */
  public record SqlPlace(int lnum, int col, int endLnum, int endCol) {}

  WorkspaceBuffer(LuaModule front, int id, Runnable forget) {
    super(front, id, "preview.workspace", forget);
  }

  /** Overwrites the buffer lines that {@code batch} covers. Blocks until Neovim has done so. */
  public void lines(Batch batch) {
    var unused = ask(Object.class, "lines", batch.packed());
  }

  /**
   * Puts {@code sql} at the end of the SQL buffer. It replaces the SQL of the previous call only if
   * the user has neither edited nor run the buffer since. An empty text merely removes that SQL.
   */
  public void suggest(String sql) {
    send("suggest", sql);
  }

  /** Tells the front that the key with this ticket has been carried out, or has failed. */
  public void answered(int ticket) {
    send("answered", ticket);
  }

  public void yank(String register, List<String> lines) {
    send("yank", register, lines);
  }

  /**
   * Sets the caption and writes the final batches of lines. Both go in one call, so that a key
   * press never finds the new lines with the old caption.
   */
  public void caption(Caption caption, List<Batch> last) {
    send("caption", caption, last.stream().map(Batch::packed).toList());
  }

  /**
   * Returns the width of each text in cells. Blocks to ask Neovim, since widths depend on its
   * version and options.
   */
  public int[] widths(List<String> texts) {
    return requireNonNullElse(ask(int[].class, "widths", texts), new int[texts.size()]);
  }

  /**
   * Shows the outcome of the last task. If the outcome is an error and no rows are shown, the text
   * also appears in place of the rows.
   */
  public void note(String text, boolean fault) {
    send("note", text, fault);
  }

  /** Shows which slow task is running. An empty {@code text} removes the notice. */
  public void busy(String text) {
    send("busy", text);
  }

  /**
   * Adds table and column names for completion, first dropping the old names if {@code afresh} is
   * true. Blocks until Neovim has done so.
   */
  public void completions(List<Completion> tables, boolean afresh) {
    var unused = ask(Object.class, "completions", tables, afresh);
  }

  public void showCell(String title, List<String> lines) {
    send("cell", title, lines);
  }

  /**
   * Asks the user for permission to run SQL that would write. If the user agrees, the front repeats
   * the request with the serial number {@code run}, this time with {@code forced} set.
   */
  public void askConsent(int run, String question) {
    send("consent", run, question);
  }

  public void markError(int run, SqlPlace place, String message) {
    send("mark_error", run, place, message);
  }
}
