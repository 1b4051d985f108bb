package dev.previewnvim.preview.display;

import dev.previewnvim.preview.editor.Opening;
import dev.previewnvim.preview.result.Content;
import java.util.Set;

/** One way to show results, such as the page. The plugin's module lists them all. */
public interface DisplayKind {
  /** The kinds of content that it can show. */
  Set<Content.Kind> takes();

  /** Whether the user's settings ask for it. If they ask for none, the first that can is used. */
  default boolean isChosen(Content.Kind content, Opening opening, boolean watching) {
    return false;
  }

  /** Whether it hears of a single compile too, as a viewer that the user started by hand must. */
  default boolean followsCompiles() {
    return false;
  }

  /** Whether it shows results in Neovim itself, as a viewed file must be. */
  default boolean isInEditor() {
    return false;
  }

  /** Makes the display of one document. It runs on the event loop. */
  Display start(DisplayContext context);

  /** Ends what its displays shared, without waiting. */
  default void shutDown() {}
}
