/**
 * The reader, which shows HTML as text in a Neovim window. The package {@code layout} makes the
 * lines, and this package keeps the buffer, the pictures and the colours in step with them.
 *
 * <p>{@code TextView} runs one round after each change: it lays the document out, and {@code
 * BufferLines} sends the lines that differ. A large change is sent in batches, the visible lines
 * first, so that Neovim can handle keys between them.
 *
 * <p>Pictures ({@code FigureImages}) and the colours of code ({@code CodeColours}) are made in the
 * background, and only near the visible lines. While an edited figure or listing waits for its new
 * picture or colours, it keeps those that it had. Pictures are kitty's placeholder characters,
 * which {@code SlotPainter} lays over blank lines as virtual text, so Neovim scrolls them with the
 * text.
 *
 * <p>The front's part is in {@code lua/preview/reader}.
 */
package dev.previewnvim.preview.display.window.reader;
