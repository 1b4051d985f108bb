package dev.previewnvim.preview.editor.view;

import java.util.List;

/**
 * The size and position of a view's window, and the properties of the terminal.
 *
 * @param serial a number that differs for each geometry of a view. Frames carry it, so that the
 *     front knows which geometry they were made for.
 * @param cellWidth the width of a cell in pixels
 * @param cellHeight the height of a cell in pixels
 * @param top the terminal row of the window's first cell, from 0
 * @param left the terminal column of the window's first cell, from 0
 * @param covered the cells that floating windows hide
 * @param backdrop the background colour around the pages
 * @param colour the indexed colour in which this Neovim writes kitty's placeholder characters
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
    int colour,
    Appearance appearance) {
  /**
   * The terminal graphics protocol that shows the pages, or {@code TEXT} if they are shown as text.
   */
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
