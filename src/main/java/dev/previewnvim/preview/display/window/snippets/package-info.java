/**
 * Shows snippets inside the editor: the one at the cursor in a floating window ({@code Hover}), or
 * all that are in sight in their own buffer ({@code InlineSnippets}).
 *
 * <p>A {@code SnippetView} has the thread of one such display, and tells its painter of each
 * change. The painter asks the {@code SnippetLoader} for the snippets that it lacks. The loader has
 * the converter draw them, and the {@code Rasterizer} turn each rendering into a {@code Typeset},
 * in the size and colour of the editor's text. A {@code CellPicture} is a typeset fitted to
 * terminal cells.
 */
package dev.previewnvim.preview.display.window.snippets;
