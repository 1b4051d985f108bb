package dev.previewnvim.preview.display.window.graphics;

import dev.previewnvim.preview.editor.view.Cells;
import java.util.List;

/**
 * A bitmap with its position in the window and its highlights.
 *
 * @param cells the cells that the bitmap occupies, which may extend beyond the window
 * @param marks the highlights, in the order of painting
 */
public record Piece(Bitmap bitmap, Cells cells, List<Mark> marks) {
  /**
   * A cache key that is equal for any two {@link Piece} objects that look the same, wherever they
   * are in the window. The key holds no pixels.
   */
  record Look(long digest, List<Mark> marks, int rows, int columns) {}

  Look look() {
    return new Look(bitmap.digest(), marks, cells.rows(), cells.columns());
  }

  Bitmap marked() {
    return MarkPainter.marked(bitmap, marks);
  }
}
