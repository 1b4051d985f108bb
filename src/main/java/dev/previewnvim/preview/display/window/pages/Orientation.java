package dev.previewnvim.preview.display.window.pages;

import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegment;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegmentUtil;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * Reads a JPEG's Exif orientation. A camera stores the pixels as its sensor was held, and records
 * in that tag how to turn them upright.
 */
final class Orientation {
  private Orientation() {}

  /**
   * Returns the transform from the stored pixels, which have the given size, to the upright
   * picture.
   */
  static AffineTransform of(ImageInput input, int width, int height) {
    return switch (tagOf(input)) {
      case 2 -> new AffineTransform(-1, 0, 0, 1, width, 0);
      case 3 -> new AffineTransform(-1, 0, 0, -1, width, height);
      case 4 -> new AffineTransform(1, 0, 0, -1, 0, height);
      case 5 -> new AffineTransform(0, 1, 1, 0, 0, 0);
      case 6 -> new AffineTransform(0, 1, -1, 0, height, 0);
      case 7 -> new AffineTransform(0, -1, -1, 0, height, width);
      case 8 -> new AffineTransform(0, -1, 1, 0, 0, width);
      default -> new AffineTransform();
    };
  }

  /**
   * Returns the value of the Exif orientation tag. Returns 1, which means upright, if the file is
   * not a JPEG or its Exif data cannot be read.
   */
  private static int tagOf(ImageInput input) {
    try (ImageInputStream in = input.open()) {
      List<JPEGSegment> segments = JPEGSegmentUtil.readSegments(in, JPEG.APP1, "Exif");
      if (segments.isEmpty()) {
        return 1;
      }
      InputStream exif = segments.get(0).data();
      // Skip the second zero byte that follows the segment's name.
      exif.skipNBytes(1);
      Entry tag =
          new TIFFReader()
              .read(new MemoryCacheImageInputStream(exif))
              .getEntryById(TIFF.TAG_ORIENTATION);
      return tag != null && tag.getValue() instanceof Number number ? number.intValue() : 1;
    } catch (IOException | RuntimeException e) {
      return 1;
    }
  }
}
