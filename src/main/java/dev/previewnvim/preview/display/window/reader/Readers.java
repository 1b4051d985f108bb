package dev.previewnvim.preview.display.window.reader;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.WindowKind;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.result.Content;
import java.util.EnumSet;
import java.util.Set;

/** The kind of display that shows HTML as text, in a split beside the source. */
public final class Readers implements WindowKind {
  private final Views views;

  public Readers(Views views) {
    this.views = views;
  }

  @Override
  public Set<Content.Kind> takes() {
    return EnumSet.of(Content.Kind.BLOCKS, Content.Kind.HTML, Content.Kind.HTML_FILE);
  }

  @Override
  public Display start(DisplayContext context) {
    return new ReaderDisplay(views, context);
  }
}
