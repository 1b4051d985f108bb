package dev.previewnvim.preview.format.parquet;

import com.google.common.io.ByteStreams;
import dev.previewnvim.preview.source.Refusal;
import io.airlift.compress.Decompressor;
import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;

/** Decompresses Parquet pages. */
final class Codecs {
  private Codecs() {}

  /**
   * Decompresses {@code packed} from the index {@code from} on, into exactly {@code size} bytes.
   */
  static byte[] unpack(CompressionCodec codec, byte[] packed, int from, int size)
      throws IOException {
    if (codec == CompressionCodec.UNCOMPRESSED || size == 0) {
      return from == 0 && size > 0 ? packed : Arrays.copyOfRange(packed, from, from + size);
    }
    InputStream stream = new ByteArrayInputStream(packed, from, packed.length - from);
    return switch (codec) {
      case SNAPPY -> block(new SnappyDecompressor(), packed, from, new byte[size]);
      case ZSTD -> block(new ZstdDecompressor(), packed, from, new byte[size]);
      case LZ4_RAW -> block(new Lz4Decompressor(), packed, from, new byte[size]);
      case LZ4 -> oldLz4(packed, from, size);
      default -> unpackStart(codec, stream, size);
    };
  }

  static boolean canUnpackStart(CompressionCodec codec) {
    return codec != CompressionCodec.LZ4 && codec != CompressionCodec.LZ4_RAW;
  }

  /**
   * Decompresses only the first {@code size} bytes of a page. For a whole page, {@link #unpack} is
   * faster with some codecs.
   */
  static byte[] unpackStart(CompressionCodec codec, InputStream packed, int size)
      throws IOException {
    try (InputStream stream =
        switch (codec) {
          case UNCOMPRESSED -> packed;
          case SNAPPY -> new SnappyCompressorInputStream(packed, size);
          case ZSTD -> new ZstdInputStream(packed);
          case GZIP -> new GZIPInputStream(packed, 1 << 16);
          case BROTLI -> new BrotliInputStream(packed);
          default -> throw new Refusal("its codec " + codec + " is not supported");
        }) {
      byte[] plain = new byte[size];
      ByteStreams.readFully(stream, plain);
      return plain;
    }
  }

  private static byte[] block(Decompressor decompressor, byte[] packed, int from, byte[] plain)
      throws IOException {
    int size = plain.length;
    if (decompressor.decompress(packed, from, packed.length - from, plain, 0, size) != size) {
      throw new EOFException("a page is shorter than it says");
    }
    return plain;
  }

  /**
   * Decompresses the deprecated LZ4 codec, which has two layouts. Hadoop writes two lengths before
   * each block, while other writers store one block with no lengths.
   */
  private static byte[] oldLz4(byte[] packed, int from, int size) throws IOException {
    ByteBuffer frames = ByteBuffer.wrap(packed).position(from);
    byte[] plain = new byte[size];
    int done = 0;
    try {
      while (frames.remaining() >= 2 * Integer.BYTES) {
        frames.getInt();
        int length = frames.getInt();
        done +=
            new Lz4Decompressor()
                .decompress(packed, frames.position(), length, plain, done, size - done);
        frames.position(frames.position() + length);
      }
    } catch (MalformedInputException | IllegalArgumentException e) {
      done = -1;
    }
    return done == size ? plain : block(new Lz4Decompressor(), packed, from, plain);
  }
}
