package dev.previewnvim.preview.display.window.pages;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;

/** Draws a tile: its part of the page, turned, in the tile's colours, with the page's border. */
final class TilePainter {
  private TilePainter() {}

  /**
   * Draws a tile of a page that has {@code size}.
   *
   * @param isDark whether the page is dark by itself, and so keeps its own colours
   */
  static BufferedImage draw(
      PageSource source, Tile tile, PageSize size, boolean isDark, TimeLimit limit)
      throws IOException {
    var image = new BufferedImage(tile.width(), tile.height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, tile.width(), tile.height());
    graphics.setClip(0, 0, tile.width(), tile.height());
    graphics.translate(-tile.x(), -tile.y());
    Graphics2D scaled = (Graphics2D) graphics.create();
    scaled.scale(tile.scale(), tile.scale());
    scaled.transform(tile.framing().transform());
    PageColours colours = tile.colours();
    if (colours == null || isDark) {
      source.draw(tile.page(), scaled, null, limit);
    } else {
      PhotoMask photographs = new PhotoMask(tile.width(), tile.height());
      source.draw(tile.page(), scaled, photographs, limit);
      new Recolouring(colours).apply(Recolouring.pixelsOf(image), photographs.pixels());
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
