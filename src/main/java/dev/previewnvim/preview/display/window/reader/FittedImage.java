package dev.previewnvim.preview.display.window.reader;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.window.graphics.Grounds;
import dev.previewnvim.preview.display.window.graphics.KittyImages;
import dev.previewnvim.preview.display.window.graphics.Png;
import dev.previewnvim.preview.display.window.graphics.Rasters;
import dev.previewnvim.preview.display.window.layout.Figure;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.display.window.pages.Picture;
import dev.previewnvim.preview.editor.view.ReaderGeometry;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A figure's picture as a PNG for the terminal, in the colours of the theme and at the size of the
 * window. Two instances are never equal, so an instance can identify its picture.
 */
final class FittedImage {
  /** A picture of up to this many rows, such as a badge, is shrunk to fit within a line of text. */
  private static final double INLINE_ROWS = 1.7;

  /** The size that the picture wants in cells, if the window is wide enough. */
  final double columns;

  final double rows;
  final byte[] png;

  /**
   * Draws a picture.
   *
   * @throws Refusal if the content is no picture, or exceeds a limit
   */
  FittedImage(Figure figure, FigureSources.Original original, ReaderGeometry window)
      throws IOException {
    Picture picture = Picture.of(original.content(), original.isSvg());
    PageSize size = picture.size();
    double scale =
        wantedScale(figure, size)
            / original.density()
            * window.cellHeight()
            / FigureSources.LINE_HEIGHT;
    double natural = size.height() * scale / window.cellHeight();
    int maxRows = Math.min(KittyImages.MAX_CELLS, Math.max(2, window.rows() - 2));
    rows =
        figure.kind() == Figure.Kind.PICTURE && natural <= INLINE_ROWS
            ? Math.min(1, natural)
            : Math.min(maxRows, natural);
    scale *= rows / natural;
    columns = size.width() * scale / window.cellWidth();
    double shrink = Math.min(1, Math.min(KittyImages.MAX_CELLS, window.columns()) / columns);
    scale *= shrink;
    // The picture is padded to whole cells, so that the terminal need not scale it.
    BufferedImage image =
        new BufferedImage(
            cells(columns * shrink) * window.cellWidth(),
            cells(rows * shrink) * window.cellHeight(),
            BufferedImage.TYPE_INT_ARGB);
    Rectangle box =
        new Rectangle(PageSize.pixels(size.width(), scale), PageSize.pixels(size.height(), scale));
    box.y = (image.getHeight() - box.height) / 2;
    Graphics2D graphics = image.createGraphics();
    graphics.translate(0, box.y);
    graphics.scale(box.width / size.width(), box.height / size.height());
    graphics.clip(new Rectangle2D.Double(0, 0, size.width(), size.height()));
    picture.draw(graphics);
    graphics.dispose();
    adapt(image, box, figure.kind(), window.dark());
    png = Png.withAlpha(image);
  }

  private static int cells(double exact) {
    return (int) Math.max(1, Math.ceil(exact - 1e-6));
  }

  private static double wantedScale(Figure figure, PageSize size) {
    if (figure.width() > 0) {
      return figure.width() / size.width();
    }
    return figure.height() > 0 ? figure.height() / size.height() : 1;
  }

  /** Makes dark lines on a transparent ground visible in a dark theme, as the page does. */
  private static void adapt(BufferedImage image, Rectangle box, Figure.Kind kind, boolean isDark) {
    int[] pixels = Rasters.pixelsOf(image);
    if (isDark && kind == Figure.Kind.INK) {
      Arrays.setAll(pixels, index -> inverted(pixels[index]));
    } else if (kind == Figure.Kind.PAPER
        || (isDark && kind == Figure.Kind.PICTURE && Grounds.needsPaper(pixels))) {
      Grounds.whiten(image, box);
    }
  }

  /** Returns a colour of the same hue and the opposite lightness, short of pure black and white. */
  private static int inverted(int argb) {
    int red = (argb >> 16) & 0xFF;
    int green = (argb >> 8) & 0xFF;
    int blue = argb & 0xFF;
    int shift = 255 - Ints.max(red, green, blue) - Ints.min(red, green, blue);
    IntUnaryOperator softened = level -> 30 + (level + shift) * 195 / 255;
    return (argb & 0xFF000000)
        | (softened.applyAsInt(red) << 16)
        | (softened.applyAsInt(green) << 8)
        | softened.applyAsInt(blue);
  }
}
