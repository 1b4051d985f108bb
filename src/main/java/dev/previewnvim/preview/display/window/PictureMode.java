package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.window.graphics.Piece;
import dev.previewnvim.preview.display.window.graphics.Protocol;
import dev.previewnvim.preview.display.window.pages.Tile;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.result.Area;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows pages as pictures. The window is updated only once everything that it will show next has
 * been drawn, so that nothing flickers. Runs on the view's thread.
 */
final class PictureMode {
  /** How many pixels a highlight extends beyond its letters. */
  private static final int MARK_MARGIN = 2;

  private final ViewBuffer buffer;
  private final Protocol protocol;
  private @Nullable List<?> shown;

  PictureMode(ViewBuffer buffer, Geometry.Graphics graphics) {
    this.buffer = buffer;
    this.protocol = Protocol.of(graphics);
  }

  /**
   * Shows the viewport and returns true if all its tiles are ready. Otherwise starts to draw the
   * missing tiles and returns false.
   */
  boolean paint(PageColumn column, Viewport view, Tiles tiles, List<Area> marks) {
    Geometry window = column.window();
    List<PlacedPage.Part> inSight = parts(column, view);
    int page = column.current(view);
    Optional<String> refusal = tiles.refusal(page);
    if (refusal.isPresent()) {
      String text = "Page " + page + " is not drawn: " + refusal.get() + ".";
      showIfChanged(List.of(text), () -> buffer.message(text));
    } else if (areDone(inSight, tiles)) {
      List<Piece> pieces = pieces(inSight, tiles, marks);
      showIfChanged(List.of(pieces, window), () -> buffer.frame(protocol.show(pieces, window)));
    } else {
      tiles.request(tilesOf(inSight), List.of());
      return false;
    }
    return true;
  }

  /**
   * Draws and encodes in advance the tiles that the user's next move is likely to show. Call after
   * {@link #paint} has succeeded.
   */
  void lookAhead(PageColumn column, Viewport view, Tiles tiles, List<Area> marks) {
    Geometry window = column.window();
    List<List<PlacedPage.Part>> next =
        Stream.of(
                column.scrolled(view, 1, window.rows() / 2),
                column.turned(view, 1),
                column.turned(view, -1))
            .distinct()
            .map(other -> parts(column, other))
            .toList();
    tiles.request(
        tilesOf(parts(column, view)),
        next.stream().flatMap(parts -> tilesOf(parts).stream()).toList());
    for (List<PlacedPage.Part> parts : next) {
      if (areDone(parts, tiles)) {
        protocol.prepare(pieces(parts, tiles, marks), window).ifPresent(buffer::frame);
      }
    }
  }

  private void showIfChanged(List<?> what, Runnable show) {
    if (!what.equals(shown)) {
      shown = what;
      show.run();
    }
  }

  private static List<PlacedPage.Part> parts(PageColumn column, Viewport view) {
    return column.inSight(view).stream()
        .flatMap(placed -> placed.partsInSight(column.window()).stream())
        .toList();
  }

  private static List<Tile> tilesOf(List<PlacedPage.Part> parts) {
    return parts.stream().map(PlacedPage.Part::tile).toList();
  }

  private static boolean areDone(List<PlacedPage.Part> parts, Tiles tiles) {
    return tilesOf(parts).stream().allMatch(tiles::isDone);
  }

  private static List<Piece> pieces(List<PlacedPage.Part> parts, Tiles tiles, List<Area> marks) {
    List<Piece> pieces = new ArrayList<>();
    for (PlacedPage.Part part : parts) {
      Tile tile = part.tile();
      List<Rectangle> own =
          marks.stream()
              .filter(area -> area.page() == tile.page())
              .map(area -> pixelsOf(area, tile))
              .filter(new Rectangle(tile.width(), tile.height())::intersects)
              .toList();
      tiles.get(tile).ifPresent(bitmap -> pieces.add(new Piece(bitmap, part.cells(), own)));
    }
    return pieces;
  }

  private static Rectangle pixelsOf(Area area, Tile tile) {
    double scale = tile.scale();
    Rectangle pixels =
        new Rectangle2D.Double(
                area.left() * scale - tile.x(),
                area.top() * scale - tile.y(),
                area.width() * scale,
                area.height() * scale)
            .getBounds();
    pixels.grow(MARK_MARGIN, MARK_MARGIN / 2);
    return pixels;
  }

  /** Makes the next paint send all pictures again, since the terminal may have lost them. */
  void resend() {
    protocol.resend();
    shown = null;
  }

  void close() {
    protocol.close();
  }
}
