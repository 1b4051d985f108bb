/**
 * Pages in a Neovim window. {@code pages} reads and draws a copy of the result, {@code graphics}
 * turns pixels into a terminal's escape sequences, and this package holds the reader's place.
 *
 * <p>A key goes from the front to the {@code View}, which moves the {@code Viewport}. The pages in
 * sight are cut into tiles on whole cells, which workers draw for the window's size in pixels. Once
 * all are there, a {@code Protocol} makes a frame, and the front writes it to the terminal.
 * Pictures travel in that stream, so they work over SSH. The neighbouring pages are drawn and
 * encoded ahead.
 *
 * <p>Without graphics the buffer holds the text of all pages, and the front makes the moves in it.
 * Searches and jumps speak of areas on a page, so they serve pictures and text alike.
 *
 * <p>The front's part is in {@code lua/preview/view}.
 */
package dev.previewnvim.preview.display.window;
