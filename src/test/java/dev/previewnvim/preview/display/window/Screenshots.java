package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.Desktop;
import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.TestTools;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Finds a page of {@link Pdfs} on the screen, and compares it with Poppler's drawing. */
public final class Screenshots {
  private static final int BLOCK = 12;

  private record Drawing(int contentHash, int page, int width, int height) {}

  /** The mean colours of what Poppler has drawn. Tests ask for one page many times as they wait. */
  private static final Map<Drawing, int[]> DRAWN = new HashMap<>();

  private Screenshots() {}

  private static int distance(int one, int other) {
    int largest = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      largest = Math.max(largest, Math.abs(((one >> shift) & 255) - ((other >> shift) & 255)));
    }
    return largest;
  }

  /** The bounds of the pixels that have about this colour, which are empty if there are none. */
  public static Rectangle boundsOf(BufferedImage screen, Color colour) {
    Rectangle bounds = new Rectangle(0, 0, -1, -1);
    int[] pixels = Desktop.pixelsOf(screen);
    int width = screen.getWidth();
    for (int at = 0; at + 3 < pixels.length; at++) {
      // A letter's edge may have any colour, but not for four pixels.
      if (pixels[at] == pixels[at + 3]
          && pixels[at] == pixels[at + 1]
          && Math.abs((pixels[at] & 255) - colour.getBlue()) < 6
          && distance(pixels[at], colour.getRGB()) < 6) {
        int start = at;
        while (at + 4 < pixels.length
            && (at + 1) % width != 0
            && pixels[at + 4] == pixels[start]
            && pixels[at + 2] == pixels[start]) {
          at++;
        }
        bounds.add(new Rectangle(start % width, start / width, at - start + 4, 1));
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
    int[] theirs = popplersMeans(pdf, page, place.width, place.height);
    int[] ours = means(screen, place);
    return IntStream.range(0, ours.length).map(i -> distance(ours[i], theirs[i])).max().orElse(0);
  }

  private static int[] popplersMeans(Path pdf, int page, int width, int height) throws IOException {
    Drawing drawing = new Drawing(Arrays.hashCode(Files.readAllBytes(pdf)), page, width, height);
    if (!DRAWN.containsKey(drawing)) {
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
          "" + width,
          "-scale-to-y",
          "" + height,
          pdf.toString(),
          "poppler");
      BufferedImage image = ImageIO.read(folder.resolve("poppler.tif").toFile());
      DRAWN.put(drawing, means(image, new Rectangle(width, height)));
    }
    return DRAWN.get(drawing);
  }

  /** Returns the mean colour of each block in this area of the image. */
  private static int[] means(BufferedImage image, Rectangle area) {
    IntStream.Builder means = IntStream.builder();
    int[] block = new int[BLOCK * BLOCK];
    for (int y = 1; y + BLOCK < area.height; y += BLOCK) {
      for (int x = 1; x + BLOCK < area.width; x += BLOCK) {
        means.add(mean(image.getRGB(area.x + x, area.y + y, BLOCK, BLOCK, block, 0, BLOCK)));
      }
    }
    return means.build().toArray();
  }

  private static int mean(int[] pixels) {
    int colour = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int sum = 0;
      for (int pixel : pixels) {
        sum += (pixel >> shift) & 255;
      }
      colour |= (sum / pixels.length) << shift;
    }
    return colour;
  }
}
