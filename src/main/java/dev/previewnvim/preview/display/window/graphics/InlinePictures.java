package dev.previewnvim.preview.display.window.graphics;

import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.Frame;
import dev.previewnvim.preview.editor.view.Geometry;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Implements sixel and iTerm's image protocol, which both paint at the cursor. Each update ({@link
 * Frame}) paints the whole window except where floating windows cover it. The front sends the frame
 * again whenever Neovim has drawn over it. The terminal cannot keep a frame in advance, so the
 * front keeps a few, and a page turn only names one.
 */
final class InlinePictures implements Protocol {
  /** The longest side of one picture, since xterm crops at 1000 pixels in each direction. */
  private static final int MAX_SIDE = 1000;

  private static final int KEPT_FRAMES = 4;

  private record Scene(List<Piece.Look> looks, List<Cells> places, Geometry geometry) {}

  /** The slot in which the front keeps each frame, the least recently used first. */
  private final Map<Scene, Integer> slots = new LinkedHashMap<>(16, 0.75f, true);

  @Override
  public Frame show(List<Piece> pieces, Geometry geometry) {
    return frame(pieces, geometry, List.of());
  }

  @Override
  public Optional<Frame> prepare(List<Piece> pieces, Geometry geometry) {
    return Optional.of(frame(pieces, geometry, null)).filter(frame -> frame.escapes().length > 0);
  }

  /** Returns a frame that has escapes only if the front has not kept them. */
  private Frame frame(List<Piece> pieces, Geometry geometry, @Nullable List<String> rows) {
    List<Piece.Look> looks = pieces.stream().map(Piece::look).toList();
    Scene scene = new Scene(looks, pieces.stream().map(Piece::cells).toList(), geometry);
    Integer slot = slots.get(scene);
    byte[] escapes = slot == null ? encode(pieces, geometry) : new byte[0];
    if (slot == null) {
      boolean isFull = slots.size() == KEPT_FRAMES;
      slot = isFull ? slots.remove(slots.keySet().iterator().next()) : slots.size() + 1;
      slots.put(scene, slot);
    }
    return new Frame(geometry.serial(), escapes, rows, new byte[0], slot);
  }

  private static byte[] encode(List<Piece> pieces, Geometry geometry) {
    List<Cells> free = List.of(geometry.cells());
    for (Cells cover : geometry.covered()) {
      free = free.stream().flatMap(part -> part.without(cover).stream()).toList();
    }
    List<Piece> marked =
        pieces.stream().map(piece -> new Piece(piece.marked(), piece.cells(), List.of())).toList();
    int rows = Math.max(1, MAX_SIDE / geometry.cellHeight());
    int columns = Math.max(1, MAX_SIDE / geometry.cellWidth());
    Escapes out = new Escapes(geometry.tmux());
    for (Cells part : free) {
      part.cut(rows, columns).forEach(block -> paint(marked, block, geometry, out));
    }
    return out.bytes();
  }

  private static void paint(List<Piece> pieces, Cells block, Geometry geometry, Escapes out) {
    int width = block.columns() * geometry.cellWidth();
    int height = block.rows() * geometry.cellHeight();
    Bitmap bitmap = new Bitmap(width, height, new int[width * height]);
    Arrays.fill(bitmap.pixels, geometry.backdrop());
    for (Piece piece : pieces) {
      bitmap.paste(
          piece.bitmap(),
          (piece.cells().column() - block.column()) * geometry.cellWidth(),
          (piece.cells().row() - block.row()) * geometry.cellHeight());
    }
    String picture =
        geometry.graphics() == Geometry.Graphics.SIXEL ? Sixel.of(bitmap) : iterm(bitmap, block);
    if (geometry.tmux() && picture.length() > Escapes.MAX_TMUX_BYTES && block.rows() > 1) {
      block
          .cut((block.rows() + 1) / 2, block.columns())
          .forEach(half -> paint(pieces, half, geometry, out));
      return;
    }
    int row = geometry.top() + block.row() + 1;
    int column = geometry.left() + block.column() + 1;
    // Save the cursor, move it to the block, paint the picture, and restore the cursor.
    out.add("\0337\033[" + row + ";" + column + "H" + picture + "\0338");
  }

  private static String iterm(Bitmap bitmap, Cells block) {
    byte[] png = Png.of(bitmap, bitmap.width, bitmap.height);
    return "\033]1337;File=inline=1;preserveAspectRatio=0;doNotMoveCursor=1"
        + (";size=" + png.length + ";width=" + block.columns() + ";height=" + block.rows())
        + (":" + Base64.getEncoder().encodeToString(png) + "\007");
  }
}
