package dev.previewnvim.preview.editor.view;

import org.jspecify.annotations.Nullable;

/**
 * An event in a view of pages, such as a key press or a resize.
 *
 * @param count the count typed before the key, or 0
 * @param text the search text or the password
 * @param at the cursor's position if pages are shown as text, or the clicked cell of a picture
 * @param geometry the new geometry of a {@code RESIZE}, or null if no window shows the view
 */
public record ViewInput(
    Kind kind,
    int count,
    @Nullable String text,
    @Nullable Position at,
    @Nullable Geometry geometry) {
  /** The kind of event. Most are named after the {@code <Plug>} mapping that sends them. */
  public enum Kind {
    DOWN,
    UP,
    HALF_DOWN,
    HALF_UP,
    LEFT,
    RIGHT,
    NEXT,
    PREVIOUS,
    FIRST,
    LAST,
    ZOOM_IN,
    ZOOM_OUT,
    FIT,
    SEARCH,
    SEARCH_NEXT,
    SEARCH_PREVIOUS,
    OUTLINE,
    JUMP,
    REDRAW,
    /** The cursor has moved to another page while pages are shown as text. */
    MOVED,
    /** The terminal has lost the view's pictures, so they must be sent again. */
    ERASED,
    RESIZE,
    PASSWORD,
    CLOSED
  }

  /**
   * A position in a page's text, as a line and a byte counted from 0. If {@code page} is 0, the
   * position is instead a row and a column of the window.
   */
  public record Position(int page, int line, int column) {}

  /** Describes the event without its text, which may be a password. */
  @Override
  public String toString() {
    return kind + " " + count;
  }
}
