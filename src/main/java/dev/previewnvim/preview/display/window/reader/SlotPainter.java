package dev.previewnvim.preview.display.window.reader;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.display.window.graphics.Escapes;
import dev.previewnvim.preview.display.window.graphics.KittyImages;
import dev.previewnvim.preview.display.window.layout.Line;
import dev.previewnvim.preview.display.window.layout.Tag;
import dev.previewnvim.preview.display.window.layout.TextPage;
import dev.previewnvim.preview.display.window.layout.Widths;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.ReaderBuffer;
import dev.previewnvim.preview.editor.view.ReaderGeometry;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Covers the slots near the visible lines with kitty's placeholder characters, and sends their
 * pictures to the terminal. Runs on the view's thread.
 */
final class SlotPainter {
  /** The most pictures that one reader keeps in the terminal, which has 255 ids for all views. */
  private static final int MAX_PICTURES = 100;

  /** A picture at one size. */
  private record Sized(FittedImage image, int rows, int columns) {}

  /** One row of a picture, at a line of the buffer and a cell of that line. */
  private record Placed(int line, int column, Sized picture, int row) {}

  private final FigureImages figures;
  private final KittyImages<Sized> images = new KittyImages<>();
  private Set<Placed> shown = Set.of();
  private boolean mustResend;

  SlotPainter(FigureImages figures) {
    this.figures = figures;
  }

  /**
   * Returns the pictures for {@code rows}, or null if the buffer and the terminal already have
   * them.
   *
   * @param hunks the changes to the text that come with the pictures
   */
  ReaderBuffer.@Nullable PictureUpdate paint(
      TextPage page,
      List<Integer> rows,
      List<ReaderBuffer.Hunk> hunks,
      Widths widths,
      ReaderGeometry window) {
    Set<Placed> wanted = new LinkedHashSet<>();
    Set<Sized> pictures = new LinkedHashSet<>();
    for (int row : rows) {
      Line line = page.lines().get(row);
      for (Line.Run run : line.runs()) {
        if (run.tag() instanceof Tag.Slot slot && figures.imageOf(slot.figure()) != null) {
          Sized picture =
              new Sized(
                  requireNonNull(figures.imageOf(slot.figure())),
                  slot.rows(),
                  Math.min(slot.columns(), KittyImages.MAX_CELLS));
          if (pictures.contains(picture)
              || (pictures.size() < MAX_PICTURES && pictures.add(picture))) {
            wanted.add(new Placed(row, line.cellsBefore(run.start(), widths), picture, slot.row()));
          }
        }
      }
    }
    boolean moves =
        !wanted.equals(shown) || shown.stream().anyMatch(placed -> isDisturbed(placed, hunks));
    if (!moves && (!mustResend || shown.isEmpty())) {
      return null;
    }
    shown = wanted;
    mustResend = false;
    Escapes out = new Escapes(window.tmux());
    images.begin(pictures, out, window.colour());
    List<ReaderBuffer.Cover> covers = new ArrayList<>();
    for (Placed placed : wanted) {
      Sized picture = placed.picture;
      int number =
          images.send(
              picture,
              new Cells(0, 0, picture.rows, picture.columns),
              () -> picture.image.png,
              out,
              window.colour());
      String text = KittyImages.row(number, placed.row, number == 0 ? 0 : picture.columns);
      covers.add(new ReaderBuffer.Cover(placed.line, placed.column, text));
    }
    return new ReaderBuffer.PictureUpdate(
        window.serial(),
        out.bytes(),
        images.erasure(window.tmux(), window.colour()),
        moves ? covers : null);
  }

  /** Whether a change to the text replaces the line of a picture's row, or shifts that line. */
  private static boolean isDisturbed(Placed placed, List<ReaderBuffer.Hunk> hunks) {
    return hunks.stream()
        .anyMatch(
            hunk ->
                hunk.first() <= placed.line
                    && (placed.line < hunk.last()
                        || hunk.lines().size() != hunk.last() - hunk.first()));
  }

  /**
   * Has all pictures sent to the terminal again. With {@code placesToo}, their placeholders are
   * also written again, for a buffer that has lost them.
   */
  void resend(boolean placesToo) {
    images.resend();
    mustResend = true;
    shown = placesToo ? Set.of() : shown;
  }

  /** Records that the front has erased all pictures. */
  void release() {
    images.release();
    shown = Set.of();
  }
}
