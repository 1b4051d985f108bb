package dev.previewnvim.preview.display.window.graphics;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.Frame;
import dev.previewnvim.preview.editor.view.Geometry;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/**
 * Implements sixel and iTerm's image protocol, which both paint at the cursor. Each update ({@link
 * Frame}) paints the whole window except where floating windows cover it. The front sends the frame
 * again whenever Neovim has drawn over it.
 */
final class InlinePictures implements Protocol {
  /** The longest side of one picture, since xterm crops at 1000 pixels in each direction. */
  private static final int MAX_SIDE = 1000;

  private static final int KEPT_FRAMES = 4;

  private record Scene(List<Piece.Look> looks, List<Cells> places, Geometry geometry) {}

  private final Cache<Scene, Frame> frames =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(KEPT_FRAMES).build();

  @Override
  public Frame show(List<Piece> pieces, Geometry geometry) {
    List<Piece.Look> looks = pieces.stream().map(Piece::look).toList();
    Scene scene = new Scene(looks, pieces.stream().map(Piece::cells).toList(), geometry);
    return frames.asMap().computeIfAbsent(scene, any -> encode(pieces, geometry));
  }

  @Override
  public Optional<Frame> prepare(List<Piece> pieces, Geometry geometry) {
    var unused = show(pieces, geometry);
    return Optional.empty();
  }

  private static Frame encode(List<Piece> pieces, Geometry geometry) {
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
    return new Frame(geometry.serial(), out.bytes(), List.of(), new byte[0]);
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
