package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.result.Content;
import java.util.Set;

/**
 * The kind of display that shows pages in a Neovim window: either a viewed file's own window, or a
 * split beside the source.
 */
public final class Windows implements WindowKind {
  private final Views views;

  public Windows(Views views) {
    this.views = views;
  }

  @Override
  public Set<Content.Kind> takes() {
    return Content.Kind.PAGED;
  }

  @Override
  public Display start(DisplayContext context) {
    return new WindowDisplay(views, context, false);
  }

  /** Creates a display that shows its pages in a floating window. */
  public static Display floating(Views views, DisplayContext context) {
    return new WindowDisplay(views, context, true);
  }
}
