package dev.previewnvim.preview.files;

import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.source.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.util.IdentityHashMap;
import java.util.Map;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.filter.DecodeOptions;
import org.apache.pdfbox.filter.DecodeResult;
import org.apache.pdfbox.filter.Filter;
import org.apache.pdfbox.filter.FilterFactory;

/**
 * Wraps one of PDFBox's stream filters, and limits what it unpacks. PDFBox unpacks a stream whole
 * and into the heap, whatever its stream cache and memory settings are.
 */
final class BoundedFilter extends Filter {
  /** Enough for the largest allowed picture with four bytes for each pixel. */
  private static final long MAX_BYTES = 512 << 20;

  private static final String JPEG_2000 = "JPEG2000";
  private static final Map<String, String> PICTURE_FORMATS =
      Map.of("DCTFilter", "JPEG", "JPXFilter", JPEG_2000, "JBIG2Filter", "JBIG2");

  private final Filter filter;
  private final String name;

  private BoundedFilter(Filter filter) {
    this.filter = filter;
    this.name = filter.getClass().getSimpleName();
  }

  /** Wraps all of PDFBox's filters. It uses reflection, since PDFBox offers no way to do this. */
  @SuppressWarnings("unchecked")
  static void install() {
    try {
      Field filters = FilterFactory.class.getDeclaredField("filters");
      filters.setAccessible(true);
      // Each filter is registered under a long and a short name. Both names must get the same
      // wrapper, because PDFBox compares filter objects to detect that a stream lists a filter
      // twice.
      IdentityHashMap<Filter, Filter> wrappers = new IdentityHashMap<>();
      ((Map<COSName, Filter>) filters.get(FilterFactory.INSTANCE))
          .replaceAll((name, filter) -> wrappers.computeIfAbsent(filter, BoundedFilter::new));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this PDFBox keeps its filters elsewhere", e);
    }
  }

  @Override
  public DecodeResult decode(InputStream in, OutputStream out, COSDictionary stream, int index)
      throws IOException {
    return decode(in, out, stream, index, DecodeOptions.DEFAULT);
  }

  @Override
  public DecodeResult decode(
      InputStream in, OutputStream out, COSDictionary stream, int index, DecodeOptions options)
      throws IOException {
    requireRoomForRows(stream, getDecodeParams(stream, index));
    String format = PICTURE_FORMATS.get(name);
    if (format == null) {
      return filter.decode(in, new Counting(out), stream, index, options);
    }
    HeapGuard.require(3L * in.available());
    byte[] picture = in.readAllBytes();
    requireRoomForPicture(picture, format, options);
    return filter.decode(
        new ByteArrayInputStream(picture), new Counting(out), stream, index, options);
  }

  /**
   * Throws a {@link Refusal} if the buffers for rows of pixels would be too large. PDFBox's fax
   * decoder and its predictor step allocate these buffers before they read any data.
   */
  private void requireRoomForRows(COSDictionary stream, COSDictionary parameters) {
    if (name.equals("CCITTFaxFilter")) {
      int height = stream.getInt(COSName.HEIGHT, COSName.H, 0);
      PictureLimits.require(
          parameters.getInt(COSName.COLUMNS, 1728),
          height > 0 ? height : parameters.getInt(COSName.ROWS, 0));
    } else if (parameters.getInt(COSName.PREDICTOR) > 1) {
      double rowBits =
          (double) parameters.getInt(COSName.COLUMNS, 1)
              * parameters.getInt(COSName.COLORS, 1)
              * parameters.getInt(COSName.BITS_PER_COMPONENT, 8);
      HeapGuard.require((long) Math.abs(2 * rowBits / 8));
    }
  }

  /** Checks the size in a picture's own header, which may differ from the size in the PDF. */
  private static void requireRoomForPicture(byte[] picture, String format, DecodeOptions options)
      throws IOException {
    ImageReader reader = findImageReader(format, "it has no decoder");
    // PDFBox skips a line feed before a JPEG, so this check must skip the line feed too.
    int start = format.equals("JPEG") && picture.length > 0 && picture[0] == '\n' ? 1 : 0;
    try (ImageInputStream in =
        new MemoryCacheImageInputStream(
            new ByteArrayInputStream(picture, start, picture.length - start))) {
      reader.setInput(in);
      PictureLimits.require(reader.getWidth(0), reader.getHeight(0));
      if (!format.equals("JBIG2")) {
        long pixels = (long) reader.getWidth(0) * reader.getHeight(0);
        long kept = pixels / options.getSubsamplingX() / options.getSubsamplingY();
        // JPEG 2000 is decoded a tile at a time, at full size and with an int for each sample.
        long tile =
            format.equals(JPEG_2000)
                ? Math.min(pixels, (long) reader.getTileWidth(0) * reader.getTileHeight(0))
                : 0;
        var type = reader.getRawImageType(0);
        HeapGuard.require((2 * kept + 4 * tile) * (type == null ? 4 : type.getNumBands()));
      }
    } catch (Refusal e) {
      throw e;
    } catch (IOException | RuntimeException damaged) {
      // The exception is ignored, because the wrapped filter decodes the picture next, and either
      // reports the damage or repairs it.
    } finally {
      reader.dispose();
    }
  }

  @Override
  protected void encode(InputStream in, OutputStream out, COSDictionary stream) throws IOException {
    filter.encode(in, out, stream, 0);
  }

  private static final class Counting extends OutputStream {
    private final OutputStream out;
    private long written;
    private long nextCheck;

    Counting(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
      count(1);
      out.write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      count(length);
      out.write(bytes, offset, length);
    }

    private void count(int length) {
      written += length;
      if (written > MAX_BYTES) {
        throw new Refusal(
            "a part of it unpacks to more than the limit of " + (MAX_BYTES >> 20) + " MB");
      }
      if (written > nextCheck) {
        HeapGuard.require(length);
        nextCheck = written + (1 << 16);
      }
    }
  }
}
