package dev.previewnvim.preview.display.outside.viewers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A window for each launch. It reloads by itself, and is searched over D-Bus. */
final class Zathura implements Viewer {
  /** A window that has just started takes a moment to appear on D-Bus. */
  private static final int TRIES = 8;

  @Override
  public List<String> programs() {
    return List.of("zathura");
  }

  @Override
  public List<List<String>> open(Launch launch) {
    return List.of(launch.command("-x", editor(launch)));
  }

  @Override
  public boolean handsOver() {
    return false;
  }

  @Override
  public List<List<String>> forward(Launch launch, String source, int line) {
    String place = "--synctex-forward=" + line + ":1:" + source;
    List<List<String>> tries = new ArrayList<>();
    // Without a process to address, a search that finds no window becomes one.
    launch
        .window()
        .ifPresent(
            pid ->
                tries.addAll(
                    Collections.nCopies(TRIES, launch.command("--synctex-pid=" + pid, place))));
    tries.add(launch.command("-x", editor(launch), place));
    return tries;
  }

  private static String editor(Launch launch) {
    return launch.inverse().toThisNeovim(InverseCommand::singleQuoted) + " %{line} %{input}";
  }
}
