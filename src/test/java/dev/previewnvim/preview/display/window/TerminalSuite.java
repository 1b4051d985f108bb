package dev.previewnvim.preview.display.window;

import dev.previewnvim.support.Desktop;
import dev.previewnvim.support.Editor;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives each test a desktop of its own, on which the test starts {@link #editor} in a real
 * terminal. The last screenshot of each test is left in {@code target}.
 */
public abstract class TerminalSuite {
  @TempDir protected Path folder;
  protected Desktop desktop;
  protected Editor editor;

  @BeforeEach
  void startDesktop() throws IOException {
    desktop = new Desktop(folder);
    desktop.xdotool("mousemove", "999", "799");
  }

  @AfterEach
  void end(TestInfo test) throws IOException {
    try {
      desktop.keepScreenshot(getClass().getSimpleName(), test);
      editor.close();
    } finally {
      desktop.close();
    }
  }

  /** Returns the bounds of a colour on the screen, which are empty if it is not there. */
  protected Rectangle bounds(Color colour) throws IOException {
    return Screenshots.boundsOf(desktop.screenshot(), colour);
  }
}
