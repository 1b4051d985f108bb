package dev.previewnvim.preview.display.window.graphics;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.editor.view.Geometry;

/** Collects escape sequences for the terminal. Each is wrapped for tmux, if that is in between. */
final class Escapes {
  /** tmux drops a sequence of over a megabyte. */
  static final int MAX_TMUX_BYTES = 1_000_000;

  private final StringBuilder all = new StringBuilder();
  private final boolean tmux;

  Escapes(Geometry geometry) {
    tmux = geometry.tmux();
  }

  void add(String sequence) {
    all.append(tmux ? "\033Ptmux;" + sequence.replace("\033", "\033\033") + "\033\\" : sequence);
  }

  byte[] bytes() {
    return all.toString().getBytes(ISO_8859_1);
  }
}
