package dev.previewnvim.preview.display.window.graphics;

import dev.previewnvim.preview.editor.view.Frame;
import dev.previewnvim.preview.editor.view.Geometry;
import java.util.List;
import java.util.Optional;

/**
 * A terminal graphics protocol. An instance serves one window, and must be used by only one thread
 * at a time.
 */
public interface Protocol {
  static Protocol of(Geometry.Graphics graphics) {
    return graphics == Geometry.Graphics.KITTY ? new Placeholders() : new InlinePictures();
  }

  /**
   * Returns the terminal update that makes the window show exactly the bitmaps in {@code pieces}.
   */
  Frame show(List<Piece> pieces, Geometry geometry);

  /**
   * Does the slow part of {@link #show} in advance. Returns a {@link Frame} if data should be sent
   * to the front right away.
   */
  Optional<Frame> prepare(List<Piece> pieces, Geometry geometry);

  /** Marks all pictures to be sent again, since the terminal may have lost them. */
  default void resend() {}

  /**
   * Releases this instance's resources. Called after the front has erased all its pictures, and no
   * frame is requested afterwards.
   */
  default void close() {}
}
