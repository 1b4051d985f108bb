package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.Desktop;
import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.TestTools;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Finds a page of {@link Pdfs} on the screen, and compares it with Poppler's drawing. */
final class Screenshots {
  private static final int BLOCK = 12;

  private Screenshots() {}

  private static int distance(int one, int other) {
    int largest = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      largest = Math.max(largest, Math.abs(((one >> shift) & 255) - ((other >> shift) & 255)));
    }
    return largest;
  }

  /** The bounds of the pixels that have about this colour, which are empty if there are none. */
  static Rectangle boundsOf(BufferedImage screen, Color colour) {
    Rectangle bounds = new Rectangle(0, 0, -1, -1);
    int[] pixels = Desktop.pixelsOf(screen);
    for (int at = 0; at + 3 < pixels.length; at++) {
      // A letter's edge may have any colour, but not for four pixels.
      if (pixels[at] == pixels[at + 3]
          && pixels[at] == pixels[at + 1]
          && Math.abs((pixels[at] & 255) - colour.getBlue()) < 6
          && distance(pixels[at], colour.getRGB()) < 6) {
        bounds.add(new Rectangle(at % screen.getWidth(), at / screen.getWidth(), 4, 1));
      }
    }
    return bounds;
  }

  /**
   * The largest difference, of 255, between the mean colours of a block of the screen and
   * Poppler's.
   */
  static int difference(BufferedImage screen, Path pdf, int page) throws IOException {
    Rectangle place = boundsOf(screen, Pdfs.PAPER);
    if (place.isEmpty() || Math.abs(place.width / 612.0 - place.height / 792.0) > 0.01) {
      return 255;
    }
    // The page has a grey edge.
    place.grow(1, 1);
    Path folder = FilePaths.folder(pdf);
    String number = String.valueOf(page);
    TestTools.run(
        folder,
        "pdftoppm",
        "-tiff",
        "-singlefile",
        "-f",
        number,
        "-l",
        number,
        "-scale-to-x",
        "" + place.width,
        "-scale-to-y",
        "" + place.height,
        pdf.toString(),
        "poppler");
    BufferedImage theirs = ImageIO.read(folder.resolve("poppler.tif").toFile());
    BufferedImage ours = screen.getSubimage(place.x, place.y, place.width, place.height);
    int worst = 0;
    for (int y = 1; y + BLOCK < place.height; y += BLOCK) {
      for (int x = 1; x + BLOCK < place.width; x += BLOCK) {
        worst = Math.max(worst, distance(mean(ours, x, y), mean(theirs, x, y)));
      }
    }
    return worst;
  }

  private static int mean(BufferedImage image, int x, int y) {
    int[] block = image.getRGB(x, y, BLOCK, BLOCK, null, 0, BLOCK);
    return IntStream.of(0, 8, 16)
        .map(
            shift ->
                (IntStream.of(block).map(pixel -> (pixel >> shift) & 255).sum() / block.length)
                    << shift)
        .sum();
  }
}
