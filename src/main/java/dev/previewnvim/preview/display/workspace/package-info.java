/**
 * Tables in Neovim: rows above, SQL below.
 *
 * <p>No cursor stays open between two pieces of work, since it would hold a lock. To get more rows,
 * the query is run again for twice as many, so scrolling through them costs about two runs in all.
 * A query that was slow to start is read further ahead. If the rows that come again differ from
 * those on the screen, the new ones replace them.
 *
 * <p>Neovim measures all text that is not ASCII, because widths depend on its version and options.
 * Lines go to it in small batches, and only if they differ from those that it has.
 */
package dev.previewnvim.preview.display.workspace;
