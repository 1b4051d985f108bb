/**
 * Shows tables in Neovim, with rows in one window and SQL in a window below.
 *
 * <p>No database cursor stays open between two tasks, since it would hold a lock. To get more rows,
 * the query is run again for twice as many, so scrolling through a whole result costs about two
 * runs. More rows are read ahead for a query that was slow to start. If the rows of a repeated
 * query differ from those on the screen, the new rows replace them.
 *
 * <p>Neovim measures all text that is not ASCII, because widths depend on its version and options.
 * Lines are sent to Neovim in small batches, and only if they have changed.
 */
package dev.previewnvim.preview.display.workspace;

