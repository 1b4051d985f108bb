package dev.previewnvim.support;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs its tests on the oldest and the newest Neovim. They share one editor and its host. */
@ParameterizedClass(name = "Neovim {0}")
@ValueSource(strings = {"0.12", "0.10"})
public abstract class EditorSuite {
  /** Makes a script wait until the test writes the file "go". */
  protected static final String GATE = "until [ -e go ]; do sleep 0.02; done; ";

  protected static Editor editor;

  @Parameter protected String version;
  protected Path folder;

  @BeforeParameterizedClassInvocation
  static void start(String version) throws IOException {
    editor = Editor.in(TestTools.PROJECT.resolve("target")).version(version).start();
  }

  @AfterParameterizedClassInvocation(injectArguments = false)
  static void quit() throws IOException {
    editor.close();
  }

  @BeforeEach
  void startAfresh(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    editor.startAfresh(folder);
  }

  /** Serves text files with a shell script, whose $1 is the source and $2 the result. */
  protected static void provide(String script) {
    provide(script, "{}");
  }

  /** The fields are a Lua table. */
  protected static void provide(String script, String fields) {
    editor.configure("{ text = probe.script(..., " + fields + ") }", script);
  }
}
