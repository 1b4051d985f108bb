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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the highlights of pages into marks in the pixels of a tile. */
final class TileMarks {
  /** How many pixels a highlight extends beyond its letters. */
  private static final int MARGIN = 2;

  /** The height of a link's label, and the width of each of its letters, in heights of a cell. */
  private static final double LABEL_HEIGHT = 0.85;

  private static final double LETTER_WIDTH = 0.5;

  private TileMarks() {}

  /**
   * Returns the marks that touch the tile, in the order of painting. A labelled link is marked too.
   */
  static List<Mark> of(List<Highlight> highlights, PlacedPage.Part part, Geometry window) {
    Tile tile = part.tile();
    List<Highlight> own =
        highlights.stream().filter(highlight -> highlight.area().page() == tile.page()).toList();
    List<Rectangle> taken =
        own.stream()
            .filter(highlight -> highlight.kind() == HighlightKind.LABEL)
            .map(highlight -> pixelsOf(highlight.area(), tile))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Mark> marks = new ArrayList<>();
    for (Highlight highlight : own) {
      Rectangle box = pixelsOf(highlight.area(), tile);
      if (highlight.kind() == HighlightKind.LABEL) {
        Rectangle label = labelBox(box, highlight.label().length(), taken, part, window);
        taken.add(label);
        marks.add(new Mark(box, HighlightKind.LINK, ""));
        marks.add(new Mark(label, HighlightKind.LABEL, highlight.label()));
      } else {
        box.grow(MARGIN, MARGIN / 2);
        marks.add(new Mark(box, highlight.kind(), ""));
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
   * Places a label above a short link, such as one of several citations, or else before the link.
   * The label covers its own link's start instead if it would hide something in {@code taken} or be
   * out of sight, and on a page with so many links that labels have several letters.
   */
  private static Rectangle labelBox(
      Rectangle link, int letters, List<Rectangle> taken, PlacedPage.Part part, Geometry window) {
    int height = (int) Math.round(LABEL_HEIGHT * window.cellHeight());
    int width = (int) Math.round(letters * LETTER_WIDTH * window.cellHeight()) + 2 * MARGIN;
    int left = Math.max(-part.tile().x(), -part.cells().column() * window.cellWidth());
    int top = Math.max(-part.tile().y(), -part.cells().row() * window.cellHeight());
    int level = Math.max(top, link.y + (link.height - height) / 2);
    var above =
        new Rectangle(link.x + (link.width - width) / 2, link.y - height + MARGIN, width, height);
    var before = new Rectangle(link.x - width, level, width, height);
    return (link.width < 3 * height ? Stream.of(above, before) : Stream.of(before))
        .filter(box -> letters == 1 && box.x >= left && box.y >= top)
        .filter(box -> taken.stream().allMatch(other -> other.equals(link) || !hides(box, other)))
        .findFirst()
        .orElse(new Rectangle(Math.max(left, link.x), level, width, height));
  }

  private static boolean hides(Rectangle label, Rectangle link) {
    Rectangle shared = label.intersection(link);
    return shared.width > 2 * MARGIN && shared.height > 2 * MARGIN;
  }
}
