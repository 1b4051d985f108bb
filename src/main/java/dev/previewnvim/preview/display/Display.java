package dev.previewnvim.preview.display;

import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import java.util.List;

/**
 * Shows the results of one document, using only their content and source map. Every method is
 * called on the event loop and must not block.
 */
public interface Display {
  /** Shows a new result. Its content is of a kind that this display's {@link DisplayKind} takes. */
  void show(Result result);

  /**
   * Shows {@code pages} in place of some pages of the last result, which is a PDF. The replacement
   * lasts until the next result, the next call of this method, or {@link #dropSplice}.
   *
   * @param map the source map of the whole document with these pages in it
   * @param seeksCursor whether to follow the cursor again, since it may be in text that only these
   *     pages show
   */
  default void splice(Splice pages, SourceMap map, boolean seeksCursor) {}

  /** Whether {@link #splice} changes what the user sees. */
  default boolean showsSplices() {
    return false;
  }

  /** Shows the last result's own pages again, if a {@link #splice} has replaced some of them. */
  default void dropSplice() {}

  /**
   * Reports that a build started or ended, or that the problems changed. After a build that has
   * content, {@link #show} is called before this method. A format that converts a buffer's text,
   * such as Markdown, builds so quickly that it is never reported as compiling.
   */
  void status(boolean compiling, boolean failed, List<Problem> problems);

  /**
   * Opens the window or tab that shows the last result. Called once when a watch first has content,
   * and whenever the user asks. For a format that writes no file, it is also called if the first
   * build fails.
   */
  void open(boolean askedByUser);

  /** Called when the user enters a buffer of this document while the document is watched. */
  void focus();

  /** Called when the cursor moves to another line, if {@code sync_scroll} is on. */
  void follow(Place cursor);

  /**
   * Handles {@code :Preview sync} by showing the part of the result that belongs to {@code cursor}.
   * If that is impossible, tells the user why.
   */
  void sync(Place cursor);

  /**
   * Handles {@code :Preview page} by showing the page that has the printed number {@code label}, or
   * else the page at that position. Tells the user if there is no such page.
   *
   * @return false if this display cannot go to a page, as when what it shows has no pages
   */
  default boolean goToPage(String label) {
    return false;
  }

  /**
   * Handles {@code :Preview stop} by cancelling any work of this display that the user is waiting
   * for.
   */
  default void stop() {}

  /** Called when the watch ends or the document is closed. No method is called afterwards. */
  void close();
}
