package dev.previewnvim.preview.editor.view;

import org.jspecify.annotations.Nullable;

/**
 * An event in a view of database tables, such as a request to run SQL.
 *
 * @param serial the serial number of the lines that the user sees, or of the request itself if the
 *     request is to run SQL
 * @param text the whole text of the SQL buffer, or the path to export to
 * @param from in the SQL buffer, the offset of the first byte; in the rows, the cursor's line from
 *     0
 * @param to in the SQL buffer, the offset after the last byte; in the rows, the cursor's byte
 *     column
 * @param forced whether the user has agreed to change data, or to overwrite a file
 */
public record WorkspaceInput(
    Kind kind, int serial, @Nullable String text, int from, int to, boolean forced) {
  /** The action that the user asks for. */
  public enum Kind {
    RUN,
    RUN_STATEMENT,
    ENTER,
    CELL,
    MORE,
    SCHEMA,
    REDRAW,
    EXPORT,
    CLOSED
  }

  /** Describes the event without its text, which may be long or private. */
  @Override
  public String toString() {
    return kind + " " + serial;
  }
}
