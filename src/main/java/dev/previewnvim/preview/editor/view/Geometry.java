package dev.previewnvim.preview.editor.view;

import java.util.List;

/**
 * A view's window, and the terminal that it is in.
 *
 * @param serial differs for each geometry of a view, and comes back with the frames made for it
 * @param cellWidth in pixels, as is {@code cellHeight}
 * @param top the terminal's row of the first cell, from 0, as {@code left} is its column
 * @param covered the cells that floating windows hide
 * @param backdrop the colour around the pages
 * @param colour the indexed colour in which this Neovim writes placeholders
 */
public record Geometry(
    int serial,
    Graphics graphics,
    boolean tmux,
    int rows,
    int columns,
    int cellWidth,
    int cellHeight,
    int top,
    int left,
    List<Cells> covered,
    int backdrop,
    int colour) {
  /** How the pages are shown. */
  public enum Graphics {
    KITTY,
    SIXEL,
    ITERM,
    TEXT
  }

  public Cells cells() {
    return new Cells(0, 0, rows, columns);
  }
}
