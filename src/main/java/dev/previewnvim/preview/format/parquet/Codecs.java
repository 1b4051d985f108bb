package dev.previewnvim.preview.format.parquet;

import com.google.common.base.Suppliers;
import com.google.common.io.ByteStreams;
import dev.previewnvim.preview.source.Refusal;
import io.airlift.compress.Decompressor;
import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;

/** Unpacks pages. An instance is for one thread. */
final class Codecs {
  private final Supplier<Decompressor> zstd = Suppliers.memoize(ZstdDecompressor::new);

  /** Unpacks the bytes from that index on, which are to give so many. */
  byte[] unpack(CompressionCodec codec, byte[] packed, int from, int size) throws IOException {
    if (codec == CompressionCodec.UNCOMPRESSED || size == 0) {
      return from == 0 && size > 0 ? packed : Arrays.copyOfRange(packed, from, from + size);
    }
    InputStream stream = new ByteArrayInputStream(packed, from, packed.length - from);
    return switch (codec) {
      case SNAPPY -> block(new SnappyDecompressor(), packed, from, size);
      case ZSTD -> block(zstd.get(), packed, from, size);
      case LZ4_RAW -> block(new Lz4Decompressor(), packed, from, size);
      case LZ4 -> oldLz4(packed, from, size);
      case GZIP -> all(new GZIPInputStream(stream, 1 << 16), size);
      case BROTLI -> all(new BrotliInputStream(stream), size);
      default ->
          throw new Refusal("this file is compressed with " + codec + ", which cannot be read");
    };
  }

  private static byte[] block(Decompressor decompressor, byte[] packed, int from, int size)
      throws IOException {
    byte[] plain = new byte[size];
    if (decompressor.decompress(packed, from, packed.length - from, plain, 0, size) != size) {
      throw new EOFException("a page is shorter than it says");
    }
    return plain;
  }

  private static byte[] all(InputStream stream, int size) throws IOException {
    try (stream) {
      byte[] plain = new byte[size];
      ByteStreams.readFully(stream, plain);
      return plain;
    }
  }

  /** Hadoop puts two lengths before each block. Other writers gave this codec one bare block. */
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
    return done == size ? plain : block(new Lz4Decompressor(), packed, from, size);
  }
}
