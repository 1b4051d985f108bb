package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.window.graphics.Mark;
import dev.previewnvim.preview.display.window.pages.Tile;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.HighlightKind;
import dev.previewnvim.preview.result.Area;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Turns the highlights of pages into marks in the pixels of a tile. */
final class TileMarks {
  /** How many pixels a highlight extends beyond its letters. */
  private static final int MARGIN = 2;

  /** The height of a link's label, and the width of each of its letters, in heights of a cell. */
  private static final double LABEL_HEIGHT = 0.85;

  private static final double LETTER_WIDTH = 0.5;

  private TileMarks() {}

  /** Returns the marks that touch the tile, the lowest first. A labelled link is marked too. */
  static List<Mark> of(List<Highlight> highlights, PlacedPage.Part part, Geometry window) {
    Tile tile = part.tile();
    List<Mark> marks = new ArrayList<>();
    for (Highlight highlight : highlights) {
      if (highlight.area().page() == tile.page()) {
        Rectangle box = pixelsOf(highlight.area(), tile);
        if (highlight.kind() == HighlightKind.LABEL) {
          Rectangle label = labelBox(box, highlight.label().length(), part, window);
          marks.add(new Mark(box, HighlightKind.LINK, ""));
          marks.add(new Mark(label, HighlightKind.LABEL, highlight.label()));
        } else {
          box.grow(MARGIN, MARGIN / 2);
          marks.add(new Mark(box, highlight.kind(), ""));
        }
      }
    }
    marks.removeIf(mark -> !mark.box().intersects(0, 0, tile.width(), tile.height()));
    marks.sort(Comparator.comparing(Mark::kind));
    return marks;
  }

  private static Rectangle pixelsOf(Area area, Tile tile) {
    Rectangle2D shown = tile.framing().shown(area);
    double scale = tile.scale();
    return new Rectangle2D.Double(
            shown.getX() * scale - tile.x(),
            shown.getY() * scale - tile.y(),
            shown.getWidth() * scale,
            shown.getHeight() * scale)
        .getBounds();
  }

  /**
   * Places a label just before its link and a little higher, where it hides least of the text. It
   * is kept within the page and the window.
   */
  private static Rectangle labelBox(
      Rectangle link, int letters, PlacedPage.Part part, Geometry window) {
    int height = (int) Math.round(LABEL_HEIGHT * window.cellHeight());
    int width = (int) Math.round(letters * LETTER_WIDTH * window.cellHeight()) + 2 * MARGIN;
    int left = Math.max(-part.tile().x(), -part.cells().column() * window.cellWidth());
    int top = Math.max(-part.tile().y(), -part.cells().row() * window.cellHeight());
    return new Rectangle(
        Math.max(left, link.x - width + MARGIN), Math.max(top, link.y - height / 4), width, height);
  }
}
