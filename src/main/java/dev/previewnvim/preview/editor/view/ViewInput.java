package dev.previewnvim.preview.editor.view;

import org.jspecify.annotations.Nullable;

/**
 * What happened in a view.
 *
 * @param count the one typed before a key, or 0
 * @param text what is searched for, or the password
 * @param at the cursor in text, or the cell that was clicked in a picture
 * @param geometry with {@code RESIZE}; null if no window shows the view
 */
public record ViewInput(
    Kind kind, int count, @Nullable String text, @Nullable Spot at, @Nullable Geometry geometry) {
  /** Most are named as the keys' {@code <Plug>} mappings are. */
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
    /** The cursor has moved to another page of the text. */
    MOVED,
    /** The terminal has lost its pictures. */
    ERASED,
    RESIZE,
    PASSWORD,
    CLOSED
  }

  /**
   * A line and a byte of a page's text, from 0. With the page 0, a row and column of the window.
   */
  public record Spot(int page, int line, int column) {}

  /** Leaves out the text, which may be a password. */
  @Override
  public String toString() {
    return kind + " " + count;
  }
}
