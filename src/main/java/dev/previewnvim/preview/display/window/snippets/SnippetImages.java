package dev.previewnvim.preview.display.window.snippets;

import dev.previewnvim.preview.display.window.graphics.Escapes;
import dev.previewnvim.preview.display.window.graphics.KittyImages;
import dev.previewnvim.preview.display.window.graphics.Png;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.SnippetGeometry;
import dev.previewnvim.preview.editor.view.SnippetLink;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The pictures of one display in a terminal with kitty's protocol. Use it on one thread. */
final class SnippetImages {
  /** The most pictures that a display keeps in the terminal, which has 255 ids for all displays. */
  static final int MAX_PICTURES = 180;

  /**
   * One update of the terminal's pictures.
   *
   * @param rows the placeholder characters for each picture that the terminal had room for
   */
  record Sent(Map<CellPicture, List<String>> rows, SnippetLink.Transfer transfer) {}

  private final KittyImages<CellPicture> images = new KittyImages<>();
  private int held;

  /** Sends the pictures that the terminal lacks, and deletes older ones. */
  Sent send(Set<CellPicture> pictures, SnippetGeometry geometry) {
    EditorFont font = EditorFont.of(geometry);
    Escapes out = new Escapes(geometry.tmux());
    images.begin(pictures, out, geometry.colour());
    if (held + pictures.size() > MAX_PICTURES) {
      // A second update frees the ids of the pictures that are still on the screen.
      images.begin(pictures, out, geometry.colour());
    }
    held = pictures.size();
    boolean hasNew = !pictures.stream().allMatch(images::holds);
    Map<CellPicture, List<String>> rows = new HashMap<>();
    for (CellPicture picture : pictures) {
      Cells cells = new Cells(0, 0, picture.rows(), picture.columns());
      int number =
          images.send(
              picture, cells, () -> Png.withAlpha(picture.draw(font, 0)), out, geometry.colour());
      if (number > 0) {
        rows.put(
            picture,
            IntStream.range(0, picture.rows())
                .mapToObj(row -> KittyImages.row(number, row, picture.columns()))
                .toList());
      }
    }
    byte[] erasure = images.erasure(geometry.tmux(), geometry.colour());
    return new Sent(rows, new SnippetLink.Transfer(out.bytes(), erasure, hasNew));
  }

  /** Has all pictures sent again by the next update, since the terminal may have lost them. */
  void resend() {
    images.resend();
  }

  /** Records that the front has erased all pictures. */
  void release() {
    images.release();
    held = 0;
  }
}
