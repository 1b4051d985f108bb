package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.editor.view.Appearance;

/** Values that the tests of views share. */
public final class TestViews {
  public static final Appearance LIGHT = new Appearance(Appearance.Fit.PAGE, false, 0, 0xFFFFFF);

  private TestViews() {}
}
