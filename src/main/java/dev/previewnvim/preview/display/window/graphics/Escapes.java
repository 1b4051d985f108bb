package dev.previewnvim.preview.display.window.graphics;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Collects escape sequences for the terminal. If Neovim runs inside tmux, each sequence is wrapped
 * so that tmux passes it through.
 */
public final class Escapes {
  /** The size limit for one escape sequence, since tmux drops any that exceeds a megabyte. */
  static final int MAX_TMUX_BYTES = 1_000_000;

  private final StringBuilder all = new StringBuilder();
  private final boolean tmux;

  public Escapes(boolean tmux) {
    this.tmux = tmux;
  }

  void add(String sequence) {
    all.append(tmux ? "\033Ptmux;" + sequence.replace("\033", "\033\033") + "\033\\" : sequence);
  }

  public byte[] bytes() {
    return all.toString().getBytes(ISO_8859_1);
  }
}
