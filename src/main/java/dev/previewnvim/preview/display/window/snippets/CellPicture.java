package dev.previewnvim.preview.display.window.snippets;

import static java.util.Objects.requireNonNull;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.window.graphics.KittyImages;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.display.window.pages.Shrinking;
import dev.previewnvim.preview.editor.view.SnippetGeometry;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.math.RoundingMode;
import java.util.Optional;

/** A typeset's picture, scaled and padded to whole cells so that the terminal need not scale it. */
record CellPicture(Typeset typeset, int rows, int columns, double scale, int left, int top) {
  /** A formula that would have to shrink below this scale to fit in its line cannot be read. */
  private static final double LEAST_SCALE = 0.62;

  /**
   * How far a formula that reaches far below its baseline may be raised to fit the line, in cell
   * heights. A formula that needs more is made smaller.
   */
  private static final double MOST_SHIFT = 0.08;

  /** Formulas within lines are set this much smaller, so that most fit at one and the same size. */
  private static final double IN_LINE_SCALE = 0.9;

  /** Fits a picture into {@code room}. It is never enlarged. */
  static CellPicture within(Typeset typeset, SnippetGeometry.Room room, EditorFont font) {
    BufferedImage image = requireNonNull(typeset.image);
    double scale =
        Doubles.min(
            1 / typeset.oversampling,
            (double) cellsAtMost(room.columns()) * font.cellWidth() / image.getWidth(),
            (double) cellsAtMost(room.rows()) * font.cellHeight() / image.getHeight());
    int height = PageSize.pixels(image.getHeight(), scale);
    int rows = IntMath.divide(height, font.cellHeight(), RoundingMode.CEILING);
    return new CellPicture(
        typeset,
        rows,
        columnsOf(image, scale, font),
        scale,
        0,
        (rows * font.cellHeight() - height) / 2);
  }

  /**
   * Fits a formula into one row, on the text's baseline. Returns empty if it is too tall or wide.
   */
  static Optional<CellPicture> inLine(Typeset typeset, EditorFont font) {
    BufferedImage image = requireNonNull(typeset.image);
    double shift = MOST_SHIFT * font.cellHeight();
    double depth = image.getHeight() - typeset.baseline;
    double scale =
        Doubles.min(
            IN_LINE_SCALE / typeset.oversampling,
            (double) font.cellHeight() / image.getHeight(),
            (font.baseline() + shift) / Math.max(1, typeset.baseline),
            (font.cellHeight() - font.baseline() + shift) / Math.max(1, depth));
    int columns = columnsOf(image, scale, font);
    if (scale * typeset.oversampling < LEAST_SCALE || columns > KittyImages.MAX_CELLS) {
      return Optional.empty();
    }
    int top = (int) Math.round(font.baseline() - typeset.baseline * scale);
    int lowest = Math.max(0, font.cellHeight() - PageSize.pixels(image.getHeight(), scale));
    int left = (columns * font.cellWidth() - PageSize.pixels(image.getWidth(), scale)) / 2;
    return Optional.of(
        new CellPicture(typeset, 1, columns, scale, left, Ints.constrainToRange(top, 0, lowest)));
  }

  private static int cellsAtMost(int cells) {
    return Ints.constrainToRange(cells, 1, KittyImages.MAX_CELLS);
  }

  private static int columnsOf(BufferedImage image, double scale, EditorFont font) {
    return IntMath.divide(
        PageSize.pixels(image.getWidth(), scale), font.cellWidth(), RoundingMode.CEILING);
  }

  /** Returns the size of the picture, where 1 is the size of the editor's text. */
  double magnification() {
    return scale * typeset.oversampling;
  }

  /** Draws the picture on {@code ground}, which is an ARGB colour. */
  BufferedImage draw(EditorFont font, int ground) {
    BufferedImage source = requireNonNull(typeset.image);
    BufferedImage image =
        new BufferedImage(
            columns * font.cellWidth(),
            rows * font.cellHeight(),
            ground == 0 ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setBackground(new Color(ground, true));
    graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
    int width = PageSize.pixels(source.getWidth(), scale);
    int height = PageSize.pixels(source.getHeight(), scale);
    Shrinking.draw(graphics, source, new Rectangle(left, top, width, height), 1);
    graphics.dispose();
    return image;
  }
}
