package dev.previewnvim.support;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Its tests share one Neovim and its host, and each starts afresh in a folder of its own. */
public abstract class SharedEditor {
  protected static Editor editor;
  protected Path folder;

  @BeforeAll
  static void start() throws IOException {
    editor = Editor.start(TestTools.PROJECT.resolve("target"));
  }

  @AfterAll
  static void quit() throws IOException {
    editor.close();
  }

  @BeforeEach
  void startAfresh(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    editor.startAfresh(folder);
  }
}
