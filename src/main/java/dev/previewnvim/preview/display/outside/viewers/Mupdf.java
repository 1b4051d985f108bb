package dev.previewnvim.preview.display.outside.viewers;

import java.util.List;

/** A window for each launch, with no search in either direction. */
final class Mupdf implements Viewer {
  @Override
  public List<String> programs() {
    return List.of("mupdf", "mupdf-gl", "mupdf-x11");
  }

  @Override
  public List<List<String>> open(Launch launch) {
    return List.of(launch.command());
  }

  @Override
  public boolean handsOver() {
    return false;
  }

  @Override
  public boolean reloadsOnHangup() {
    return true;
  }
}
