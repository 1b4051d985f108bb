package dev.previewnvim.preview.display.window.graphics;

import dev.previewnvim.preview.editor.view.Cells;
import java.awt.Rectangle;
import java.util.List;

/**
 * A bitmap in the window.
 *
 * @param cells those that it takes, which may reach beyond the window
 * @param marks in the bitmap's pixels
 */
public record Piece(Bitmap bitmap, Cells cells, List<Rectangle> marks) {
  /** Is equal for pieces that look alike, wherever they are, and holds no pixels. */
  record Look(long digest, List<Rectangle> marks, int rows, int columns) {}

  Look look() {
    return new Look(bitmap.digest(), marks, cells.rows(), cells.columns());
  }

  Bitmap marked() {
    return bitmap.marked(marks);
  }
}
