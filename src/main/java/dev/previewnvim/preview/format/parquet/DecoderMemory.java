package dev.previewnvim.preview.format.parquet;

import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.SizeLimits;
import java.io.EOFException;
import java.io.IOException;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;

/**
 * Reserves the memory that Apache's decoders will allocate for a data page. They size their arrays
 * by counts inside the page, and a few bytes can claim billions of values.
 */
final class DecoderMemory {
  private final ColumnDescriptor column;
  private final MemoryLease lease;

  DecoderMemory(ColumnDescriptor column, MemoryLease lease) {
    this.column = column;
    this.lease = lease;
  }

  void reserveFor(DataPage page) throws IOException {
    int repetitionBits = BytesUtils.getWidthFromMaxInt(column.getMaxRepetitionLevel());
    int definitionBits = BytesUtils.getWidthFromMaxInt(column.getMaxDefinitionLevel());
    try {
      if (page instanceof DataPageV1 first) {
        ByteBufferInputStream in = first.getBytes().toInputStream();
        levels(in, first.getRlEncoding(), repetitionBits, page.getValueCount());
        levels(in, first.getDlEncoding(), definitionBits, page.getValueCount());
        values(in, first.getValueEncoding());
      } else if (page instanceof DataPageV2 second) {
        levels(second.getRepetitionLevels(), repetitionBits);
        levels(second.getDefinitionLevels(), definitionBits);
        values(second.getData().toInputStream(), second.getDataEncoding());
      }
    } catch (EOFException e) {
      // The page is truncated. That is no error here: the decoders cannot read past this place
      // either, and they fail by themselves if the wanted rows reach that far.
    }
  }

  private void levels(BytesInput levels, int bits) throws IOException {
    if (bits > 0) {
      runs(levels.toInputStream(), bits);
    }
  }

  private void levels(ByteBufferInputStream in, Encoding encoding, int bits, int count)
      throws IOException {
    if (encoding == Encoding.RLE && bits > 0) {
      runs(in.sliceStream(BytesUtils.readIntLittleEndian(in)), bits);
    } else if (encoding.name().equals("BIT_PACKED")) {
      in.skipFully(((long) bits * count + 7) / 8);
    } else if (encoding != Encoding.RLE) {
      throw new IOException("a page's levels have the encoding " + encoding);
    }
  }

  private void values(ByteBufferInputStream in, Encoding encoding) throws IOException {
    if (encoding.usesDictionary()) {
      int bits = BytesUtils.readIntLittleEndianOnOneByte(in);
      runs(in, bits);
      return;
    }
    switch (encoding) {
      case RLE -> runs(in.sliceStream(BytesUtils.readIntLittleEndian(in)), 1);
      case BYTE_STREAM_SPLIT -> lease.reserve(in.available());
      case DELTA_BINARY_PACKED, DELTA_LENGTH_BYTE_ARRAY -> deltas(in);
      case DELTA_BYTE_ARRAY -> prefixedValues(in);
      default -> {}
    }
  }

  /** Reserves room for the longest bit-packed run, which the decoder unpacks into one array. */
  private void runs(ByteBufferInputStream in, int bits) throws IOException {
    long mostGroups = 0;
    while (in.available() > 0) {
      long header = varint(in);
      long groups = (header & 1) == 1 ? header >>> 1 : 0;
      mostGroups = Math.max(mostGroups, groups);
      in.skipFully(Math.min(in.available(), (header & 1) == 1 ? groups * bits : (bits + 7) / 8));
    }
    lease.reserve(mostGroups * (8 * Integer.BYTES + bits));
  }

  /**
   * Reserves room for all delta-encoded numbers, and returns their count. The stream does not move.
   */
  private long deltas(ByteBufferInputStream in) throws IOException {
    in.mark(Integer.MAX_VALUE);
    long blockSize = varint(in);
    long miniBlocks = varint(in);
    long count = varint(in);
    in.reset();
    lease.reserve((count + blockSize + miniBlocks) * Long.BYTES);
    return count;
  }

  /**
   * Checks a page in which each value shares a prefix with the previous value. A prefix length
   * above the size limit is refused, since the decoder would allocate an array of that length.
   */
  private void prefixedValues(ByteBufferInputStream in) throws IOException {
    long count = deltas(in);
    DeltaBinaryPackingValuesReader prefixes = new DeltaBinaryPackingValuesReader();
    prefixes.initFromPage((int) count, in);
    for (long index = 0; index < count; index++) {
      if (prefixes.readInteger() > SizeLimits.MAX_VALUE) {
        throw SizeLimits.exceeded("a value", SizeLimits.MAX_VALUE);
      }
    }
    deltas(in);
  }

  /** Reads an unsigned number as the decoders do, and gives 0 at the end of the stream. */
  private static long varint(ByteBufferInputStream in) throws IOException {
    int value = 0;
    for (int shift = 0, next = 0x80; (next & 0x80) != 0 && in.available() > 0; shift += 7) {
      next = in.read();
      value |= (next & 0x7f) << shift;
    }
    return Integer.toUnsignedLong(value);
  }
}
