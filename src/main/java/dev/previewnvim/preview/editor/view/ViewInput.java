package dev.previewnvim.preview.editor.view;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * An event in a view of pages, such as a key press or a resize.
 *
 * @param count the count typed before the key, or 0
 * @param text the search text, the password, or what {@link Kind} says
 * @param at the position of the mouse for a mouse event, or else of the cursor if pages are shown
 *     as text
 * @param sight for {@code MOVED}, the text that the window shows
 * @param geometry the new geometry of a {@code RESIZE}, or null if no window shows the view
 */
public record ViewInput(
    Kind kind,
    int count,
    @Nullable String text,
    @Nullable Position at,
    @Nullable Sight sight,
    @Nullable Geometry geometry) {

  /** The kind of event. Most are named after the {@code <Plug>} mapping that sends them. */
  public enum Kind {
    DOWN,
    UP,
    HALF_DOWN,
    HALF_UP,
    SCREEN_DOWN,
    SCREEN_UP,
    LEFT,
    RIGHT,
    NEXT,
    PREVIOUS,
    FIRST,
    LAST,
    ZOOM_IN,
    ZOOM_OUT,
    FIT,
    FIT_WIDTH,
    FIT_PAGE,
    TRIM,
    ROTATE,
    INVERT,
    SEARCH,
    SEARCH_NEXT,
    SEARCH_PREVIOUS,
    CLEAR,
    OUTLINE,
    /** The user has chosen the outline's entry {@code count}, counted from 1. */
    CHOOSE_BOOKMARK,
    LINKS,
    FOLLOW,
    PEEK,
    /** The user has typed {@code text} as a link's label, or has cancelled if it is empty. */
    CHOOSE_LINK,
    /** The user wants the place in a link's float to be shown in the view itself. */
    ACCEPT,
    BACK,
    FORWARD,
    SET_MARK,
    GO_TO_MARK,
    /** {@code :Preview page} was given {@code text}. */
    GO_TO_PAGE,
    /** Another PDF's link leads to the place named {@code text}, or else to page {@code count}. */
    ARRIVE,
    /** A new host takes over a view that was on page {@code count}. */
    RESUME,
    JUMP,
    CLICK,
    RIGHT_CLICK,
    DRAG_START,
    DRAG,
    DRAG_END,
    REDRAW,
    /** The cursor or the window has moved while pages are shown as text. */
    MOVED,
    /** The front is about to make a jump while pages are shown as text. */
    LEAVING,
    /** The terminal has lost the view's pictures, so they must be sent again. */
    ERASED,
    RESIZE,
    PASSWORD,
    CLOSED
  }

  /**
   * A position in a page's text, as a line and a byte counted from 0. Line -1 is the page's
   * heading. If {@code page} is 0, the position is instead a row and a column of the window.
   */
  public record Position(int page, int line, int column) {}

  /** The first and the last line that a window shows. */
  public record Sight(Position first, Position last) {}

  public static ViewInput of(Kind kind, int count, String text) {
    return new ViewInput(kind, count, text, null, null, null);
  }

  /** Returns the text, or an empty string if the event has none. */
  public String words() {
    return requireNonNullElse(text, "");
  }

  /** Describes the event without its text, which may be a password. */
  @Override
  public String toString() {
    return kind + " " + count;
  }
}
