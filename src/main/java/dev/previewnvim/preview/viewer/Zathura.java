package dev.previewnvim.preview.viewer;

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
  public List<List<String>> open(Request request) {
    return List.of(request.command("-x", editor(request)));
  }

  @Override
  public boolean handsOver() {
    return false;
  }

  @Override
  public List<List<String>> forward(Request request, String source, int line) {
    String place = "--synctex-forward=" + line + ":1:" + source;
    List<List<String>> tries = new ArrayList<>();
    // Without a process to address, a search that finds no window becomes one.
    request
        .window()
        .ifPresent(
            pid ->
                tries.addAll(
                    Collections.nCopies(TRIES, request.command("--synctex-pid=" + pid, place))));
    tries.add(request.command("-x", editor(request), place));
    return tries;
  }

  private static String editor(Request request) {
    return request.inverse().toThisNeovim(InverseCommand::singleQuoted) + " %{line} %{input}";
  }
}
