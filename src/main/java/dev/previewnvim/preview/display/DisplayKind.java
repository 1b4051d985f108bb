package dev.previewnvim.preview.display;

import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.result.Content;
import java.util.Set;

/** One way to show results, such as the browser page. {@code PreviewModule} lists all kinds. */
public interface DisplayKind {
  /** Returns the kinds of content that displays of this kind can show. */
  Set<Content.Kind> takes();

  /**
   * Whether the user's settings ask for this kind of display. If they ask for no kind, the first
   * kind that can show the content is used.
   */
  default boolean isChosen(Content.Kind content, ViewerSettings opening, boolean watching) {
    return false;
  }

  /**
   * Whether this kind of display also gets the results of single compiles outside a watch. A viewer
   * that the user started by hand needs them in order to be refreshed.
   */
  default boolean followsCompiles() {
    return false;
  }

  /**
   * Whether this kind of display shows results inside Neovim. A file that is only viewed, such as a
   * PDF that {@code :edit} opened, needs such a display.
   */
  default boolean isInEditor() {
    return false;
  }

  /**
   * Whether this kind of display shows the user's output file, and not a result's content. It gets
   * no {@linkplain dev.previewnvim.preview.result.Result#isPrivate private} result.
   */
  default boolean readsOutputFile() {
    return false;
  }

  /** Creates the display for one document. Called on the event loop. */
  Display start(DisplayContext context);

  /**
   * Releases the resources that all displays of this kind share, without waiting for them to end.
   */
  default void shutDown() {}
}
