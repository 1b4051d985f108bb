package dev.previewnvim.support;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** How to start an {@link Editor}. */
public final class EditorSetup {
  /** Shared, so that every host but the first starts from the class-data archive. */
  static final Path CACHE = TestTools.PROJECT.resolve("target/test-cache");

  final Path folder;
  private final Map<String, String> changes = TestTools.env();
  private final List<String> args = new ArrayList<>();
  private final List<String> launcher = new ArrayList<>();
  boolean hasTerminal;
  private String version = "0.12";
  private Path plugin = TestTools.PROJECT;

  EditorSetup(Path folder) {
    this.folder = folder;
  }

  public EditorSetup version(String neovim) {
    version = neovim;
    return this;
  }

  /** With null, the variable is removed. */
  public EditorSetup env(String name, String value) {
    changes.put(name, value);
    return this;
  }

  public EditorSetup args(String... more) {
    args.addAll(List.of(more));
    return this;
  }

  /** With null, the plugin is not on the runtimepath. */
  public EditorSetup plugin(Path checkout) {
    plugin = checkout;
    return this;
  }

  /** Makes file permissions count even for root. */
  public EditorSetup unprivileged() {
    if (System.getProperty("user.name").equals("root")) {
      launcher.addAll(List.of("setpriv", "--bounding-set=-dac_override"));
    }
    return this;
  }

  /** Starts Neovim through another program: its command is appended to these words. */
  public EditorSetup under(List<String> program) {
    launcher.addAll(program);
    return this;
  }

  /** Shows Neovim in a terminal: its command is appended to these words. */
  public EditorSetup inside(List<String> terminal) {
    hasTerminal = true;
    return under(terminal);
  }

  public Editor start() throws IOException {
    return new Editor(this);
  }

  Process launch(Path home) throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of(TestTools.neovim(version).toString(), "-n"));
    command.addAll(
        hasTerminal
            ? List.of("--listen", home.resolve("socket").toString())
            : List.of("--embed", "--headless"));
    command.addAll(
        List.of(
            "-i",
            "NONE",
            "-u",
            TestTools.PROJECT.resolve("src/test/resources/probe.lua").toString()));
    command.addAll(args);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectError(home.resolve("stderr").toFile());
    Map<String, String> env = builder.environment();
    for (String kind : List.of("CONFIG", "DATA", "STATE")) {
      env.put("XDG_" + kind + "_HOME", home.resolve(kind).toString());
    }
    env.put("XDG_CACHE_HOME", CACHE.toString());
    env.put("LANG", "C.UTF-8");
    env.put("PLUGIN_UNDER_TEST", plugin == null ? "" : plugin.toString());
    changes.forEach(
        (name, value) -> {
          if (value == null) {
            env.remove(name);
          } else if (!value.equals(System.getenv(name))) {
            env.put(name, value);
          }
        });
    return builder.start();
  }
}
