package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.DisplayKind;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.result.Content;

/** A kind of display that shows results in a Neovim window, and is chosen by asking for a split. */
public interface WindowKind extends DisplayKind {
  @Override
  default boolean isChosen(Content.Kind content, ViewerSettings opening, boolean watching) {
    return opening.isSplit();
  }

  @Override
  default boolean isInEditor() {
    return true;
  }
}
