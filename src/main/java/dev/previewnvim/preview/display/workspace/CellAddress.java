package dev.previewnvim.preview.display.workspace;

/**
 * The place of a cell in a result.
 *
 * @param row the row's index as {@link Pager} counts it, or {@link #HEADER}
 */
record CellAddress(long row, int column) {
  static final long HEADER = Long.MIN_VALUE;
  static final CellAddress FIRST = new CellAddress(0, 0);

  /** Converts a row's number, as {@code WorkspaceInput} describes it, to its index. */
  static long rowOf(long number) {
    return number == 0 ? HEADER : number > 0 ? number - 1 : number;
  }

  /** Converts a row's index to its number, as {@code WorkspaceInput} describes it. */
  static long numberOf(long row) {
    return row >= 0 ? row + 1 : row;
  }

  boolean isHeader() {
    return row == HEADER;
  }

  /** Returns the index of this row, or of the first row if this is the header. */
  long nearestRow() {
    return isHeader() ? 0 : row;
  }
}
