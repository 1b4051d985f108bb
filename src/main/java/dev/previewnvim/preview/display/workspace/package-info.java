/**
 * Shows tables in Neovim, with rows in one window and SQL in a window below.
 *
 * <p>{@code Workspace} queues each request. {@code TableScreen} decides which result is shown, its
 * {@code Pager} keeps the rows near the cursor in memory, and {@code ResultPane} puts the nearest
 * of them in the buffer. {@code RowNavigation}, {@code ColumnKeys} and {@code CellKeys} carry out
 * the keys.
 *
 * <p>No database cursor stays open between two tasks, since it would hold a lock. To get other
 * rows, the query is run again for their range, which is longer if the query is slow. If rows that
 * are read a second time differ from the first, the user is told.
 *
 * <p>Neovim measures all text that is not ASCII, because widths depend on its version and options.
 * Lines are sent to Neovim in small batches, and only if they have changed.
 */
package dev.previewnvim.preview.display.workspace;
