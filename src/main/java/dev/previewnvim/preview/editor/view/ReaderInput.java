package dev.previewnvim.preview.editor.view;

import org.jspecify.annotations.Nullable;

/**
 * An event in a reader, which is a view of a document's laid-out text.
 *
 * @param line the line of the cursor or the mouse, from 0
 * @param column the byte in that line, from 0
 * @param count for {@code HEADING}, how many headings to move, which is negative for upwards
 * @param text for {@code ANCHOR}, the fragment of the link; for {@code YANK}, the register
 * @param geometry the new geometry of a {@code RESIZE}, or null if no window shows the reader
 */
public record ReaderInput(
    Kind kind,
    int line,
    int column,
    int count,
    @Nullable String text,
    @Nullable ReaderGeometry geometry) {
  /** The kind of event. Most are named after the {@code <Plug>} mapping that sends them. */
  public enum Kind {
    /** Enter: go to the source, or show a picture that cannot be shown in its place. */
    JUMP,
    /** A click with CTRL, which always goes to the source. */
    SOURCE,
    FOLLOW,
    /** A plain click, which follows a link and otherwise does nothing. */
    CLICK,
    BROWSE,
    YANK,
    HEADING,
    OUTLINE,
    /** Another document's link has led here. */
    ANCHOR,
    SCROLLED,
    /** Neovim has emptied the buffer, or the user asks for everything to be drawn again. */
    REDRAW,
    /** The terminal has lost the reader's pictures, so they must be sent again. */
    ERASED,
    RESIZE,
    CLOSED
  }
}
