package dev.previewnvim.preview.display.window.graphics;

import com.google.common.base.Joiner;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.Frame;
import dev.previewnvim.preview.editor.view.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Implements kitty's graphics protocol with Unicode placeholders. The terminal stores each picture
 * under an id, and the window holds placeholder characters that each refer to one cell of a
 * picture. Neovim and tmux therefore move, cover and erase pictures as they do text, and scrolling
 * sends no pixels.
 */
final class Placeholders implements Protocol {
  private final KittyImages<Piece.Look> images = new KittyImages<>();

  @Override
  public Frame show(List<Piece> pieces, Geometry geometry) {
    Escapes out = new Escapes(geometry.tmux());
    images.begin(
        pieces.stream().map(Piece::look).collect(Collectors.toSet()), out, geometry.colour());
    Set<Integer> edges = geometry.covered().stream().map(Cells::right).collect(Collectors.toSet());
    String[][] cells = new String[geometry.rows()][geometry.columns()];
    for (Piece piece : pieces) {
      int number = send(piece, out, geometry);
      Cells place = piece.cells();
      Cells part = place.within(geometry.cells());
      for (int row = part.row(); number > 0 && row < part.bottom(); row++) {
        for (int column = part.column(); column < part.right(); column++) {
          // A placeholder character without combining marks continues the picture from the cell on
          // its left. Omit the marks where possible, so that scrolling rewrites few cells.
          boolean starts = column == part.column() || edges.contains(column);
          cells[row][column] =
              starts
                  ? KittyImages.cell(number, row - place.row(), column - place.column())
                  : KittyImages.PLACEHOLDER;
        }
      }
    }
    List<String> rows = new ArrayList<>();
    for (String[] row : cells) {
      rows.add(Joiner.on("").useForNull(" ").join(row).stripTrailing());
    }
    return new Frame(geometry.serial(), out.bytes(), rows, erasure(geometry), 0);
  }

  @Override
  public Optional<Frame> prepare(List<Piece> pieces, Geometry geometry) {
    Escapes out = new Escapes(geometry.tmux());
    for (Piece piece : pieces) {
      var unused = send(piece, out, geometry);
    }
    return Optional.of(new Frame(geometry.serial(), out.bytes(), null, erasure(geometry), 0))
        .filter(frame -> frame.escapes().length > 0);
  }

  private int send(Piece piece, Escapes out, Geometry geometry) {
    Cells cells = piece.cells();
    return images.send(
        piece.look(),
        cells,
        () ->
            Png.of(
                piece.marked(),
                cells.columns() * geometry.cellWidth(),
                cells.rows() * geometry.cellHeight()),
        out,
        geometry.colour());
  }

  private byte[] erasure(Geometry geometry) {
    return images.erasure(geometry.tmux(), geometry.colour());
  }

  @Override
  public void resend() {
    images.resend();
  }

  @Override
  public void close() {
    images.release();
  }
}
