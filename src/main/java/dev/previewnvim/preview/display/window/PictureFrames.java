package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.window.graphics.Mark;
import dev.previewnvim.preview.display.window.graphics.Piece;
import dev.previewnvim.preview.display.window.graphics.Protocol;
import dev.previewnvim.preview.display.window.pages.PageColours;
import dev.previewnvim.preview.display.window.pages.Tile;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends the pictures of a viewport to the terminal. The window is updated only once everything that
 * it will show next has been drawn, so that nothing flickers. Runs on the view's thread.
 */
final class PictureFrames {
  /**
   * What there is to show, in any viewport.
   *
   * @param colours null if the pages keep their own colours
   */
  record Scene(
      PageColumn column, Tiles tiles, @Nullable PageColours colours, List<Highlight> highlights) {}

  private final ViewBuffer buffer;
  private final Protocol protocol;
  private @Nullable List<?> shown;

  PictureFrames(ViewBuffer buffer, Geometry.Graphics graphics) {
    this.buffer = buffer;
    this.protocol = Protocol.of(graphics);
  }

  /**
   * Shows the viewport and returns true if all its tiles are ready. Otherwise starts to draw the
   * missing tiles and returns false.
   */
  boolean paint(Scene scene, Viewport view) {
    Geometry window = scene.column().window();
    Tiles tiles = scene.tiles();
    List<PlacedPage.Part> inSight = parts(scene, view);
    int page = scene.column().current(view);
    Optional<String> refusal = tiles.refusal(page);
    if (refusal.isPresent()) {
      String text = "Page " + page + " is not drawn: " + refusal.get() + ".";
      showIfChanged(List.of(text), () -> buffer.message(text));
    } else if (areDone(inSight, tiles)) {
      List<Piece> pieces = pieces(inSight, scene);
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
  void lookAhead(Scene scene, Viewport view) {
    PageColumn column = scene.column();
    Geometry window = column.window();
    List<List<PlacedPage.Part>> next =
        Stream.of(
                column.scrolled(view, 1, window.rows() / 2),
                column.turned(view, 1),
                column.turned(view, -1))
            .distinct()
            .map(other -> parts(scene, other))
            .toList();
    List<Tile> ahead = next.stream().flatMap(parts -> tilesOf(parts).stream()).toList();
    scene.tiles().request(tilesOf(parts(scene, view)), ahead);
    for (List<PlacedPage.Part> parts : next) {
      if (areDone(parts, scene.tiles())) {
        protocol.prepare(pieces(parts, scene), window).ifPresent(buffer::frame);
      }
    }
  }

  private void showIfChanged(List<?> what, Runnable show) {
    if (!what.equals(shown)) {
      shown = what;
      show.run();
    }
  }

  private static List<PlacedPage.Part> parts(Scene scene, Viewport view) {
    return scene.column().inSight(view).stream()
        .flatMap(placed -> placed.partsInSight(scene.column().window(), scene.colours()).stream())
        .toList();
  }

  private static List<Tile> tilesOf(List<PlacedPage.Part> parts) {
    return parts.stream().map(PlacedPage.Part::tile).toList();
  }

  private static boolean areDone(List<PlacedPage.Part> parts, Tiles tiles) {
    return tilesOf(parts).stream().allMatch(tiles::isDone);
  }

  private static List<Piece> pieces(List<PlacedPage.Part> parts, Scene scene) {
    List<Piece> pieces = new ArrayList<>();
    for (PlacedPage.Part part : parts) {
      List<Mark> marks = TileMarks.of(scene.highlights(), part, scene.column().window());
      scene
          .tiles()
          .get(part.tile())
          .ifPresent(bitmap -> pieces.add(new Piece(bitmap, part.cells(), marks)));
    }
    return pieces;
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
