package dev.previewnvim.support;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The command lines of real terminals, to which a program's is appended. */
public final class Terminals {
  private Terminals() {}

  /** Neovim in "kitty" or "xterm" on this desktop, run by the words that follow. */
  public static EditorSetup editor(
      Path folder, Desktop desktop, String terminal, List<String> wrapper) {
    List<String> words =
        terminal.equals("kitty")
            ? List.of(
                TestTools.kitty().toString(),
                "--config",
                "NONE",
                "-o",
                "remember_window_size=no",
                "-o",
                "initial_window_width=1000",
                "-o",
                "initial_window_height=800",
                "-o",
                "cursor_blink_interval=0")
            : List.of(
                TestTools.program("xterm").toString(),
                "-ti",
                "vt340",
                "-fa",
                "DejaVu Sans Mono",
                "-fs",
                "11",
                "-bg",
                "black",
                "-fg",
                "white",
                "-geometry",
                "108x41+0+0",
                "-e");
    EditorSetup setup = Editor.in(folder).inside(words).inside(wrapper).env("TMUX", null);
    // The editor keeps its own state folder, since it looks for errors in the log there.
    Maps.filterKeys(desktop.variables, name -> !name.equals("XDG_STATE_HOME")).forEach(setup::env);
    return setup;
  }

  /** A tmux of the test's own, which ends with the program. Its status line is at the top. */
  public static List<String> tmux(Path folder, boolean passthrough) throws IOException {
    String settings =
        "set -g status-position top\nset -g allow-passthrough "
            + (passthrough ? "on" : "off")
            + "\n";
    Path file = Files.writeString(folder.resolve("tmux.conf"), settings);
    return List.of(
        "tmux", "-S", folder.resolve("tmux").toString(), "-f", file.toString(), "new-session");
  }
}
