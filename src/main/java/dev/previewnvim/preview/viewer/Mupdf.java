package dev.previewnvim.preview.viewer;

import java.util.List;

/** A window for each launch, with no search in either direction. */
final class Mupdf implements Viewer {
  @Override
  public List<String> programs() {
    return List.of("mupdf", "mupdf-gl", "mupdf-x11");
  }

  @Override
  public List<List<String>> open(Request request) {
    return List.of(request.command());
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
