package dev.previewnvim.preview.display.window;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.editor.view.ViewInput;

/** Computes how each movement key changes the reader's position in the pages. */
final class Moves {
  private static final int STEP_ROWS = 3;
  private static final int STEP_COLUMNS = 8;
  private static final int MAX_COUNT = 100_000;

  /** How many rows stay in sight when the pages scroll by a whole window. */
  private static final int OVERLAP_ROWS = 2;

  private Moves() {}

  static int times(ViewInput input) {
    return Ints.constrainToRange(input.count(), 1, MAX_COUNT);
  }

  /** Returns the viewport after a key press. Input that is not a movement leaves it unchanged. */
  static Viewport after(ViewInput input, PageColumn column, Viewport view) {
    int times = times(input);
    int half = Math.max(1, column.window().rows() / 2);
    int screen = Math.max(1, column.window().rows() - OVERLAP_ROWS);
    Sizing sizing = view.sizing();
    return switch (input.kind()) {
      case DOWN -> column.scrolled(view, times, STEP_ROWS);
      case UP -> column.scrolled(view, -times, STEP_ROWS);
      case HALF_DOWN -> column.scrolled(view, times, half);
      case HALF_UP -> column.scrolled(view, -times, half);
      case SCREEN_DOWN -> column.scrolled(view, times, screen);
      case SCREEN_UP -> column.scrolled(view, -times, screen);
      case RIGHT -> sideways(column, view, times);
      case LEFT -> sideways(column, view, -times);
      case NEXT -> column.turned(view, times);
      case PREVIOUS -> column.turned(view, -times);
      case FIRST -> column.top(view, times);
      case LAST -> column.top(view, input.count() > 0 ? input.count() : column.count());
      case ZOOM_IN -> column.resized(view, sizing.zoomedBy(times));
      case ZOOM_OUT -> column.resized(view, sizing.zoomedBy(-times));
      case FIT -> column.resized(view, sizing.fitting(sizing.fitsWidth() ^ (sizing.zoom() == 0)));
      case FIT_WIDTH -> column.resized(view, sizing.fitting(true));
      case FIT_PAGE -> column.resized(view, sizing.fitting(false));
      case TRIM -> column.restoring(view.sized(sizing.withTrimToggled()), column.placeOf(view));
      case ROTATE -> column.top(view.sized(sizing.turnedBy(times)), column.current(view));
      default -> view;
    };
  }

  /**
   * Returns the page number after a key press, for text mode, where the position is only a page
   * number. The result may be out of range.
   */
  static int pageAfter(ViewInput input, int page, int pages) {
    return switch (input.kind()) {
      case NEXT, RIGHT -> page + times(input);
      case PREVIOUS, LEFT -> page - times(input);
      case FIRST -> times(input);
      case LAST -> input.count() > 0 ? input.count() : pages;
      default -> page;
    };
  }

  private static Viewport sideways(PageColumn column, Viewport view, int times) {
    return view.sizing().zoom() > 0
        ? column.panned(view, times * STEP_COLUMNS)
        : column.turned(view, times);
  }
}
