package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.graphics.Rasters;
import dev.previewnvim.preview.source.TimeLimit;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.function.Supplier;

/** Draws a tile: its part of the page, turned, in the tile's colours, with the page's border. */
final class TilePainter {
  private TilePainter() {}

  /**
   * Draws a tile of a page that has {@code size}.
   *
   * @param survey gives the page's survey, which is needed only if the tile has colours
   */
  static BufferedImage draw(
      PageSource source, Tile tile, PageSize size, Supplier<PageSurvey> survey, TimeLimit limit)
      throws IOException {
    var image = new BufferedImage(tile.width(), tile.height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, tile.width(), tile.height());
    // PDFBox shifts a transparency group by up to a pixel after clipping it, which would leave a
    // blank line at the edge of a tile that is clipped exactly.
    graphics.setClip(-2, -2, tile.width() + 4, tile.height() + 4);
    graphics.translate(-tile.x(), -tile.y());
    Graphics2D scaled = (Graphics2D) graphics.create();
    scaled.scale(tile.scale(), tile.scale());
    scaled.transform(tile.framing().transform());
    PageColours colours = tile.colours();
    if (colours == null || survey.get().isDark()) {
      source.draw(tile.page(), scaled, null, limit);
    } else {
      PhotoMask photographs = new PhotoMask(tile.width(), tile.height());
      source.draw(tile.page(), scaled, photographs, limit);
      new Recolouring(colours, survey.get().scannedPaper().orElse(Recolouring.WHITE))
          .apply(Rasters.pixelsOf(image), photographs.opacities());
    }
    if (!size.inPixels()) {
      // Draw a border, since paper in the colour of the editor's ground would have no visible edge.
      graphics.setColor(new Color(Recolouring.edgeFor(colours)));
      graphics.drawRect(
          0,
          0,
          PageSize.pixels(tile.framing().width(), tile.scale()) - 1,
          PageSize.pixels(tile.framing().height(), tile.scale()) - 1);
    }
    return image;
  }
}
