/**
 * Shows pages in a Neovim window. The subpackage {@code pages} reads and draws a copy of the
 * result, {@code pagetext} reads its text, {@code graphics} turns pixels into a terminal's escape
 * sequences, and this package tracks the user's position. HTML is shown by the subpackage {@code
 * reader} instead.
 *
 * <p>The front sends each key to the {@code View}. Its {@code Pane} handles links, jumps, searches
 * and selections, in terms of places on pages, and the {@code Presenter} shows the outcome in one
 * of two modes.
 *
 * <p>In {@code PictureMode}, a key moves the {@code Viewport}. The visible pages are cut into tiles
 * that are aligned to cells, and workers draw the tiles at the window's size in pixels. Once all
 * tiles are ready, a {@code Protocol} encodes a frame, and the front writes it to the terminal. The
 * picture data travels in the terminal's own stream, so it works over SSH. The neighbouring pages
 * are drawn and encoded in advance.
 *
 * <p>In {@code TextMode}, the buffer holds the text of all pages, and the front moves the cursor in
 * it.
 *
 * <p>The front's part is in {@code lua/preview/view}.
 */
package dev.previewnvim.preview.display.window;
