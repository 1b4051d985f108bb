package dev.previewnvim.preview.format.parquet;

import com.google.common.hash.Hashing;
import com.google.common.io.ByteStreams;
import com.google.common.io.CountingInputStream;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.SizeLimits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** Reads the pages of one column in one row group, one page at a time and only on demand. */
final class ChunkPages implements PageReader {
  /**
   * The bytes that the decoder keeps for an entry of a dictionary, besides the entry's own bytes.
   */
  private static final int DICTIONARY_ENTRY = 48;

  /**
   * Extra bytes to unpack when only a page's start is read. They cover the page's repetition and
   * definition levels, and values that are longer than average.
   */
  private static final int SPARE_BYTES = 4096;

  private record Page(PageHeader header, long start) {
    long end() {
      return start + header.compressed_page_size;
    }
  }

  private final FileChannel file;
  private final ColumnMetaData chunk;

  private final int wanted;
  private final MemoryLease lease;
  private final DecoderMemory decoders;

  /** The bytes reserved for the data page that is being decoded. */
  private long currentPageBytes;

  private long position;
  private long valuesLeft;

  /**
   * Prepares to read a column chunk.
   *
   * @param wanted how many values the caller will read; of a page with far more, only the start may
   *     be unpacked, and reading past that start fails
   * @param lease is charged for the pages that are in memory
   */
  ChunkPages(
      FileChannel file,
      ColumnMetaData chunk,
      ColumnDescriptor column,
      int wanted,
      MemoryLease lease) {
    this.lease = lease;
    decoders = new DecoderMemory(column, lease);
    this.wanted = wanted;
    this.file = file;
    this.chunk = chunk;

    long dictionary = chunk.dictionary_page_offset;
    position =
        dictionary > 0 && dictionary < chunk.data_page_offset ? dictionary : chunk.data_page_offset;
    valuesLeft = chunk.num_values;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.num_values;
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      Page page = peek();
      if (page.header().type != PageType.DICTIONARY_PAGE) {
        return null;
      }
      position = page.end();
      // Writers usually add dictionary entries in order of first use, so the first rows need only
      // the first entries.
      int count = page.header().dictionary_page_header.num_values;
      BytesInput start = startOf(page, count);
      boolean binary =
          chunk.type == Type.BYTE_ARRAY
              || chunk.type == Type.FIXED_LEN_BYTE_ARRAY
              || chunk.type == Type.INT96;
      lease.reserve(
          (long) (start == null ? count : wanted) * (binary ? DICTIONARY_ENTRY : Long.BYTES));
      return start == null
          ? new DictionaryPage(unpacked(page), count, Encoding.PLAIN)
          : new DictionaryPage(start, wanted, Encoding.PLAIN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public @Nullable DataPage readPage() {
    try {
      while (valuesLeft > 0) {
        Page page = peek();
        position = page.end();
        if (page.header().type == PageType.DATA_PAGE
            || page.header().type == PageType.DATA_PAGE_V2) {
          long before = lease.reserved();
          DataPage data =
              page.header().type == PageType.DATA_PAGE ? firstVersion(page) : secondVersion(page);
          decoders.reserveFor(data);
          // The decoders hold on to the previous page until they have this one, so release the
          // previous page's memory only after reserving this page's.
          long previous = currentPageBytes;
          currentPageBytes = lease.reserved() - before;
          lease.release(previous);
          valuesLeft -= data.getValueCount();
          return data;
        }
      }
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private DataPage firstVersion(Page page) throws IOException {
    DataPageHeader header = page.header().data_page_header;
    // Only the PLAIN encoding can be decoded from a truncated page.
    BytesInput start =
        header.encoding == org.apache.parquet.format.Encoding.PLAIN
            ? startOf(page, header.num_values)
            : null;
    return new DataPageV1(
        start != null ? start : unpacked(page),
        header.num_values,
        page.header().uncompressed_page_size,
        null,
        encoding(header.repetition_level_encoding),
        encoding(header.definition_level_encoding),
        encoding(header.encoding));
  }

  /** Reads a data page of version 2, whose levels precede the values and are never compressed. */
  private DataPage secondVersion(Page page) throws IOException {
    DataPageHeaderV2 header = page.header().data_page_header_v2;
    byte[] bytes = bytesOf(page);
    int repetitions = header.repetition_levels_byte_length;
    int levels = repetitions + header.definition_levels_byte_length;
    if (repetitions < 0 || levels < repetitions || levels > bytes.length) {
      throw new IOException("a page's levels are larger than the page");
    }
    lease.reserve(header.is_compressed ? page.header().uncompressed_page_size : 0);
    BytesInput values =
        header.is_compressed
            ? BytesInput.from(
                Codecs.unpack(
                    chunk.codec, bytes, levels, page.header().uncompressed_page_size - levels))
            : BytesInput.from(bytes, levels, bytes.length - levels);
    return DataPageV2.uncompressed(
        header.num_rows,
        header.num_nulls,
        header.num_values,
        BytesInput.from(bytes, 0, repetitions),
        BytesInput.from(bytes, repetitions, levels - repetitions),
        encoding(header.encoding),
        values,
        null);
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding named) {
    return Encoding.valueOf(named.name());
  }

  private Page peek() throws IOException {
    CountingInputStream in = new CountingInputStream(new BufferedInputStream(from(position), 512));
    PageHeader header = new PageHeader();
    try {
      // Read the header with our own size limits. The Parquet library's method for this would
      // allocate up to 100 MB if a damaged file claimed such a length.
      header.read(
          new TCompactProtocol(
              new TIOStreamTransport(in), SizeLimits.MAX_VALUE, SizeLimits.MAX_COLUMNS));
    } catch (TException e) {
      throw new IOException("a page's header is damaged: " + e.getMessage());
    }
    Page page = new Page(header, position + in.getCount());
    if (header.compressed_page_size < 0
        || page.end() > file.size()
        || header.uncompressed_page_size < 0) {
      throw new IOException("a page is larger than the file");
    }
    return page;
  }

  /**
   * Unpacks about as much of {@code page} as holds the wanted values. Returns null if the whole
   * page should be unpacked instead.
   *
   * @param count the number of values in the page
   */
  private @Nullable BytesInput startOf(Page page, int count) throws IOException {
    int size = page.header().uncompressed_page_size;
    long needed = SPARE_BYTES + 2L * wanted * (size / Math.max(count, 1) + 1);
    // Unpack the whole page if it has a checksum, which covers all of it, or if it holds booleans,
    // which could be misread as false past the end of a truncated page.
    if (needed > size / 8
        || page.header().isSetCrc()
        || chunk.type == Type.BOOLEAN
        || !Codecs.canUnpackStart(chunk.codec)) {
      return null;
    }
    // Reserve four times the bytes for Snappy, whose stream also keeps a window of three times the
    // unpacked size.
    lease.reserve(needed * (chunk.codec == CompressionCodec.SNAPPY ? 4 : 1));
    return BytesInput.from(
        Codecs.unpackStart(chunk.codec, new BufferedInputStream(from(page.start())), (int) needed));
  }

  private BytesInput unpacked(Page page) throws IOException {
    if (chunk.codec == CompressionCodec.UNCOMPRESSED) {
      return BytesInput.from(bytesOf(page));
    }
    lease.reserve(page.header().uncompressed_page_size);
    byte[] packed = bytesOf(page);
    byte[] plain = Codecs.unpack(chunk.codec, packed, 0, page.header().uncompressed_page_size);
    lease.release(packed.length);
    return BytesInput.from(plain);
  }

  private byte[] bytesOf(Page page) throws IOException {
    lease.reserve(page.header().compressed_page_size);
    byte[] bytes = new byte[page.header().compressed_page_size];
    ByteStreams.readFully(from(page.start()), bytes);
    if (page.header().isSetCrc() && Hashing.crc32().hashBytes(bytes).asInt() != page.header().crc) {
      throw new IOException("a page has the wrong checksum");
    }
    return bytes;
  }

  /**
   * Returns a stream of the file's bytes from {@code start} on. Closing the stream leaves the file
   * open.
   */
  private InputStream from(long start) {
    return new InputStream() {
      private long at = start;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        // Reads are capped, because Java caches a native buffer of each read's size for the thread.
        int count = file.read(ByteBuffer.wrap(into, offset, Math.min(length, 1 << 18)), at);
        at += Math.max(count, 0);
        return count;
      }
    };
  }
}
