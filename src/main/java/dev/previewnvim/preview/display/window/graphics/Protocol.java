package dev.previewnvim.preview.display.window.graphics;

import dev.previewnvim.preview.editor.view.Frame;
import dev.previewnvim.preview.editor.view.Geometry;
import java.util.List;
import java.util.Optional;

/**
 * One way to get pictures into a terminal. An instance serves one window, on one thread at a time.
 */
public interface Protocol {
  static Protocol of(Geometry.Graphics graphics) {
    return graphics == Geometry.Graphics.KITTY ? new Placeholders() : new InlinePictures();
  }

  /** What shows these pieces, and nothing else. */
  Frame show(List<Piece> pieces, Geometry geometry);

  /**
   * Does ahead of time what would make {@link #show} slow. Gives what the terminal is to be sent.
   */
  Optional<Frame> prepare(List<Piece> pieces, Geometry geometry);

  /** The terminal may have lost what it was sent. */
  default void resend() {}

  /** The front has erased all, and nothing more is shown. */
  default void close() {}
}
