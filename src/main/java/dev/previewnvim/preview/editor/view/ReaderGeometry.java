package dev.previewnvim.preview.editor.view;

/**
 * The size of a reader's window, and the properties of the terminal and of the colour scheme. The
 * components that a {@link Geometry} has too mean the same as there.
 *
 * @param foreground the RGB colour of normal text
 * @param widthOptions the values of the options that change the widths of characters
 */
public record ReaderGeometry(
    int serial,
    Geometry.Graphics graphics,
    boolean tmux,
    int rows,
    int columns,
    int cellWidth,
    int cellHeight,
    int colour,
    boolean dark,
    int foreground,
    String widthOptions) {
  /** Whether pictures can stand between the lines of text. Only kitty's protocol lets them. */
  public boolean showsPictures() {
    return graphics == Geometry.Graphics.KITTY;
  }
}
