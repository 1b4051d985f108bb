package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.result.Area;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way to show pages in a window, as pictures or as text, together with the user's position in
 * them. Places are given on the pages, so that links, searches and marks work alike in both. Runs
 * on the view's thread.
 */
interface Mode {
  /**
   * Takes new pages.
   *
   * @param settling true after a rebuild, when work that can wait is put off, since the user may be
   *     typing
   */
  void show(Snapshot snapshot, boolean settling);

  /** Adopts the geometry of a window that uses this mode. */
  void resize(Geometry window);

  /** Cancels the background work, since no window uses this mode any more. */
  void stop();

  /** Returns the page that counts as current. */
  int page();

  /** Returns the user's position, in a form that {@link #restore} of any mode takes. */
  Destination place();

  void restore(Destination place);

  /** Applies a movement key. Other input leaves the position alone. */
  void move(ViewInput input);

  /** Brings {@code area} to the top of the window. */
  void scrollTo(Area area);

  /** Brings the first of {@code areas} into sight, unless it is there. */
  void reveal(List<Area> areas);

  List<Integer> pagesInSight();

  /** Whether any part of {@code area} is in sight. */
  boolean shows(Area area);

  /**
   * Returns the point of a page that is at {@code position}, or in the window's middle for null.
   */
  Area pointAt(ViewInput.@Nullable Position position);

  /** Returns how much of {@code area} the mouse's cell or the cursor is on, from 0 to 1. */
  double coverage(Area area, ViewInput.Position position);

  /**
   * Returns the window row that shows {@code area}, or -1 if the cursor's row is to stand for it.
   */
  int rowOf(Area area);

  /** Brings the window up to date, and returns false if a page in sight has yet to be drawn. */
  boolean paint(Highlights highlights);

  /** Prepares what the user's next move is likely to show. Call after a successful paint. */
  default void lookAhead(Highlights highlights) {}
}
