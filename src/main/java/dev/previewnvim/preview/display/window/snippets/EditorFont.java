package dev.previewnvim.preview.display.window.snippets;

import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.SnippetGeometry;

/**
 * How the editor's text looks, which snippets imitate.
 *
 * @param colour the RGB colour of the text
 * @param showsPictures whether the terminal has graphics. Otherwise snippets are shown as text.
 */
record EditorFont(int cellWidth, int cellHeight, int colour, boolean dark, boolean showsPictures) {
  /** The size in CSS pixels of the text for which pictures and diagrams are made. */
  static final double CSS_SIZE = 16;

  /**
   * The baseline's distance from the top of a line, as a part of the line's height. Terminals do
   * not report it, so this is the value of the common programming fonts.
   */
  private static final double ASCENT = 0.79;

  static EditorFont of(SnippetGeometry geometry) {
    return new EditorFont(
        geometry.cellWidth(),
        geometry.cellHeight(),
        geometry.foreground(),
        geometry.dark(),
        geometry.graphics() != Geometry.Graphics.TEXT);
  }

  /**
   * Returns the font size in pixels at which a book's letters look as large as the editor's. A
   * cell's width limits it, since a terminal may be set to leave extra space between its lines.
   */
  double size() {
    return Math.min(0.94 * cellHeight, 2.0 * cellWidth);
  }

  /** Returns the distance in pixels from the top of a cell to the baseline. */
  int baseline() {
    double lineHeight = Math.min(cellHeight, 2.3 * cellWidth);
    return (int) Math.round((cellHeight - lineHeight) / 2 + ASCENT * lineHeight);
  }

  /** Returns the number of the terminal's pixels for a CSS pixel. */
  double density() {
    return size() / CSS_SIZE;
  }
}
