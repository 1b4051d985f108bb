package dev.previewnvim.preview.editor.view;

import org.jspecify.annotations.Nullable;

/**
 * An event in a view of database tables, such as a request to run SQL. Rows are numbered from 1, or
 * from the end with -1 for the last row, and 0 is the header.
 *
 * @param serial the serial number of the caption that the user sees, or of the request itself if
 *     the request is to run SQL
 * @param text the whole text of the SQL buffer, the path to export to, the pattern to search for,
 *     the condition to filter by, or the register to yank to
 * @param from in the SQL buffer, the offset of the first byte
 * @param to in the SQL buffer, the offset after the last byte
 * @param forced whether the user has agreed to change data, or to overwrite a file
 * @param row the number of the cursor's row
 * @param column the index of the cursor's column, from 0
 * @param otherRow the number of the row to go to, or of the row at the other end of a selection
 * @param count how many rows to yank (0 for a selection), which match to find, or the width of the
 *     screen for a summary
 * @param ticket identifies a key, so that the host can say when it has answered that key
 * @param moved whether the user has moved the cursor since the previous key
 */
public record WorkspaceInput(
    Kind kind,
    int serial,
    @Nullable String text,
    int from,
    int to,
    boolean forced,
    long row,
    int column,
    long otherRow,
    int count,
    @Nullable Search search,
    int ticket,
    boolean moved) {
  /** The action that the user asks for. */
  public enum Kind {
    RUN,
    RUN_STATEMENT,
    ENTER,
    CELL,
    /** The cursor has come near an end of the rows that are in the buffer. */
    SCROLL,
    /** The user wants to go to a row that is not in the buffer. */
    GO,
    /** The front has moved the cursor to another row of the buffer, which counts as a jump. */
    WENT,
    SEARCH,
    BACK,
    SORT_UP,
    SORT_DOWN,
    FILTER,
    HIDE,
    UNDO,
    PIN,
    SUMMARY,
    HEADER,
    YANK,
    SCHEMA,
    REDRAW,
    EXPORT,
    CLOSED
  }

  /** The direction of a search, and Neovim's 'ignorecase', 'smartcase', 'magic' and 'wrapscan'. */
  public record Search(
      boolean backward, boolean ignoreCase, boolean smartCase, boolean magic, boolean wraps) {}

  /** Whether the key needs the values of the cursor's row, and not only the cursor's column. */
  public boolean actsOnRow() {
    return switch (kind) {
      case ENTER, CELL, HEADER, YANK -> true;
      case FILTER -> text == null || text.isBlank();
      default -> false;
    };
  }

  /** Describes the event without its text, which may be long or private. */
  @Override
  public String toString() {
    return kind + " " + serial;
  }
}
