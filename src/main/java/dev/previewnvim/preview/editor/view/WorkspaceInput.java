package dev.previewnvim.preview.editor.view;

import org.jspecify.annotations.Nullable;

/**
 * What happened in a workspace.
 *
 * @param serial that of the lines which the user sees, or with SQL, that of the run
 * @param text all of the SQL buffer, or the path to export to
 * @param from in SQL, a byte's offset; in the rows, the cursor's line from 0
 * @param to in SQL, the offset after the last byte; in the rows, the cursor's byte in its line
 * @param forced the user agrees to change data, or to replace a file
 */
public record WorkspaceInput(
    Kind kind, int serial, @Nullable String text, int from, int to, boolean forced) {
  /** What the user wants. */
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

  /** Leaves out the text, which may be long or private. */
  @Override
  public String toString() {
    return kind + " " + serial;
  }
}
