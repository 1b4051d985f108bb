package dev.previewnvim.preview.display;

import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import java.util.List;

/**
 * Shows one document's results, by their content and their source map. Every method is called on
 * the event loop and must not block.
 */
public interface Display {
  /** Takes a fresh result, whose content is of a kind that its {@link DisplayKind} takes. */
  void show(Result result);

  /**
   * Shows these pages within the last result, which is a PDF, until the next one or the next
   * splice.
   */
  default void splice(Splice pages) {}

  /**
   * A build started or ended, or the problems changed. After a success, {@link #show} comes first.
   * A build of an instant format is never announced as compiling.
   */
  void status(boolean compiling, boolean failed, List<Problem> problems);

  /**
   * Puts the last result before the user: once, after the first success of a watch, and whenever
   * the user asks. For a format that writes no file, it comes after a first failure too.
   */
  void open(boolean askedByUser);

  /** The user entered a buffer of this document, which is being watched. */
  void focus();

  /** The cursor moved to another line, and {@code sync_scroll} is on. */
  void follow(Place cursor);

  /** {@code :Preview sync}. Where it cannot be done, the user is told why. */
  void sync(Place cursor);

  /** {@code :Preview stop}: ends work of the display's own that the user is waiting for. */
  default void stop() {}

  /** The watch or the document ended. Nothing is called afterwards. */
  void close();
}
