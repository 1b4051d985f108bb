package dev.previewnvim.preview.display;

import dev.previewnvim.preview.problem.Problem;
import java.util.List;

/**
 * Shows one document's results, in the page or in an outside viewer. Every method is called on the
 * documents' thread and must not block.
 */
public interface Display {
  /** A fresh, successful result. Its files stay whole at least until the next build starts. */
  void show(Result result);

  /**
   * A build started or ended, or the problems changed. After a success, {@link #show} comes first.
   * A render by a built-in renderer is never announced as compiling.
   */
  void status(boolean compiling, boolean failed, List<Problem> problems);

  /**
   * Puts the last result before the user: once, after the first success of a watch, and whenever
   * the user asks. A built-in renderer's page is opened even if the first render failed.
   */
  void open(boolean askedByUser);

  /** The user entered a buffer of this document, which is being watched. */
  void focus();

  /** The cursor moved to another line, and {@code sync_scroll} is on. */
  void follow(Place cursor);

  /** {@code :Preview sync}. Where it cannot be done, the user is told why. */
  void sync(Place cursor);

  /** The watch or the document ended. Nothing is called afterwards. */
  void close();
}
