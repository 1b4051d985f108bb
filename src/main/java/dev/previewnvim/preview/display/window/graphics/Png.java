package dev.previewnvim.preview.display.window.graphics;

import com.google.common.primitives.Ints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Encodes a PNG in a sixth of the time of ImageIO, which tries five filters on each row. A page
 * without colour is encoded as greyscale, with one byte per pixel.
 */
public final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};

  /** The colour that is declared transparent. Pixels that really have this colour become black. */
  private static final int TRANSPARENT = 0x010101;

  /** PNG's numbers for the kinds of pixel. */
  private static final int GREY = 0;

  private static final int RGB = 2;
  private static final int RGB_WITH_ALPHA = 6;

  private Png() {}

  /**
   * Encodes {@code bitmap} as a PNG of the given size, which must be at least the bitmap's size.
   * The extra area is transparent.
   */
  static byte[] of(Bitmap bitmap, int width, int height) {
    boolean grey = isGrey(bitmap.pixels);
    ByteArrayOutputStream out = start(width, height, grey ? GREY : RGB);
    chunk(out, "tRNS", grey ? new byte[] {0, 1} : new byte[] {0, 1, 0, 1, 0, 1});
    chunk(out, "IDAT", rows(bitmap, width, height, grey ? 1 : 3));
    chunk(out, "IEND", new byte[0]);
    return out.toByteArray();
  }

  /** Encodes a picture that may be partly transparent. */
  public static byte[] withAlpha(BufferedImage image) {
    int width = image.getWidth();
    int[] pixels =
        image.getType() == BufferedImage.TYPE_INT_ARGB
            ? (int[]) image.getRaster().getDataElements(0, 0, width, image.getHeight(), null)
            : image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    ByteArrayOutputStream out = start(width, image.getHeight(), RGB_WITH_ALPHA);
    ObjIntConsumer<byte[]> filler =
        (row, y) -> {
          ByteBuffer bytes = ByteBuffer.wrap(row).position(1);
          for (int x = 0; x < width; x++) {
            bytes.putInt(Integer.rotateLeft(pixels[y * width + x], 8));
          }
        };
    chunk(out, "IDAT", packed(Integer.BYTES * width, image.getHeight(), filler));
    chunk(out, "IEND", new byte[0]);
    return out.toByteArray();
  }

  private static ByteArrayOutputStream start(int width, int height, int kind) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    chunk(out, "IHDR", header.put((byte) 8).put((byte) kind).array());
    return out;
  }

  private static boolean isGrey(int[] pixels) {
    for (int pixel : pixels) {
      if (((pixel ^ (pixel >> 8)) & 0xFFFF) != 0) {
        return false;
      }
    }
    return true;
  }

  private static byte[] rows(Bitmap bitmap, int width, int height, int channels) {
    return packed(
        width * channels,
        height,
        (row, y) -> {
          int at = 1;
          for (int x = 0; y < bitmap.height && x < bitmap.width; x++) {
            int pixel = bitmap.pixels[y * bitmap.width + x] & 0xFFFFFF;
            pixel = pixel == TRANSPARENT ? 0 : pixel;
            if (channels == 3) {
              row[at++] = (byte) (pixel >> 16);
              row[at++] = (byte) (pixel >> 8);
            }
            row[at++] = (byte) pixel;
          }
          Arrays.fill(row, at, row.length, (byte) TRANSPARENT);
        });
  }

  /**
   * Compresses the rows that {@code filler} writes, given each row's number, from its byte 1 on.
   */
  private static byte[] packed(int rowBytes, int height, ObjIntConsumer<byte[]> filler) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    // Each row starts with a byte for its filter type. It stays 0, which means no filter.
    byte[] row = new byte[1 + rowBytes];
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
      for (int y = 0; y < height; y++) {
        filler.accept(row, y);
        out.write(row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream out, String type, byte[] data) {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    CRC32 sum = new CRC32();
    sum.update(name);
    sum.update(data);
    out.writeBytes(Ints.toByteArray(data.length));
    out.writeBytes(name);
    out.writeBytes(data);
    out.writeBytes(Ints.toByteArray((int) sum.getValue()));
  }
}
