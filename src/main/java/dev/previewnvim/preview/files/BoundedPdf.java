package dev.previewnvim.preview.files;

import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.io.RandomAccessReadView;
import org.apache.pdfbox.pdfparser.PDFObjectStreamParser;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Opens a PDF whose streams throw a {@code Refusal} before they fill the heap, either by being
 * unpacked or by the objects that are parsed from them.
 */
public final class BoundedPdf {
  static {
    BoundedFilter.install();
  }

  private BoundedPdf() {}

  public static PDDocument open(Path file, String password) throws IOException {
    return open(new RandomAccessReadBufferedFile(Disk.forLibrary(file)), password);
  }

  /** Opens a PDF that is in memory and needs no password. */
  public static PDDocument open(byte[] pdf) throws IOException {
    return open(pdf, "");
  }

  public static PDDocument open(byte[] pdf, String password) throws IOException {
    return open(new RandomAccessReadBuffer(pdf), password);
  }

  private static PDDocument open(RandomAccessRead bytes, String password) throws IOException {
    try {
      return new PDFParser(bytes, password, null, null, IOUtils.createMemoryOnlyStreamCache()) {
        @Override
        protected COSStream parseCOSStream(COSDictionary entries) throws IOException {
          HeapGuard.require(sampleBytes(entries));
          return new GuardedStream(super.parseCOSStream(entries));
        }

        /** The objects of each object stream that have been parsed and not yet asked for. */
        private final Map<Long, Map<COSObjectKey, COSBase>> unpacked = new HashMap<>();

        /**
         * Lets the parser of an object stream use this parser's index of keys. It would otherwise
         * copy the whole cross-reference table, for each stream anew.
         */
        @Override
        protected COSBase parseObjectStreamObject(long number, COSObjectKey key)
            throws IOException {
          if (!unpacked.containsKey(number)) {
            unpacked.put(number, unpack(number));
          }
          COSBase object = unpacked.getOrDefault(number, new HashMap<>()).remove(key);
          return object != null ? object : super.parseObjectStreamObject(number, key);
        }

        private Map<COSObjectKey, COSBase> unpack(long number) {
          COSBase object = document.getObjectFromPool(keyOf(number, 0)).getObject();
          try {
            return object instanceof COSStream stream
                ? new PDFObjectStreamParser(stream, document) {
                  @Override
                  protected COSObjectKey getObjectKey(long id, int generation) {
                    return keyOf(id, generation);
                  }
                }.parseAllObjects()
                : new HashMap<>();
          } catch (IOException e) {
            // PDFBox then tries the stream itself, and reports the damage.
            return new HashMap<>();
          }
        }

        private COSObjectKey keyOf(long number, int generation) {
          return getObjectKey(number, generation);
        }

        @Override
        protected void checkPages(COSDictionary catalog) throws IOException {
          if (catalog.getCOSDictionary(COSName.PAGES) == null) {
            LostPageTree.rebuild(document, catalog);
          }
          super.checkPages(catalog);
        }
      }.parse();
    } catch (IOException | RuntimeException | StackOverflowError | LinkageError e) {
      IOUtils.closeQuietly(bytes);
      throw e;
    }
  }

  /**
   * Returns the memory that PDFBox allocates for a sampled function before it reads the samples, or
   * 0 for any other stream.
   */
  private static long sampleBytes(COSDictionary entries) {
    COSArray sizes = entries.getCOSArray(COSName.SIZE);
    COSArray range = entries.getCOSArray(COSName.RANGE);
    if (sizes == null || range == null) {
      return 0;
    }
    // PDFBox stores each sample as an array: about 24 bytes of overhead, and a 4-byte int for every
    // two numbers in the function's Range entry.
    double bytes = 24 + 2.0 * range.size();
    for (int at = 0; at < sizes.size(); at++) {
      bytes *= sizes.getInt(at);
    }
    return (long) Math.abs(bytes);
  }

  /**
   * A PDF stream that checks for free heap while it is parsed. It reads its data from {@code
   * stored} until new data is written to it, as happens when PDFBox decrypts the stream.
   */
  private static final class GuardedStream extends COSStream {
    private final COSStream stored;

    GuardedStream(COSStream stored) {
      this.stored = stored;
      addAll(stored);
      setKey(stored.getKey());
    }

    /**
     * Returns the stream's filters, with a lone Flate filter wrapped in an array. For a lone Flate
     * filter, PDFBox would inflate a page's content by a shortcut that bypasses the memory checks
     * in {@link BoundedFilter} and in {@link #createView}.
     */
    @Override
    public COSBase getFilters() {
      COSBase filters = super.getFilters();
      return COSName.FLATE_DECODE.equals(filters) ? new COSArray(List.of(filters)) : filters;
    }

    @Override
    public InputStream createRawInputStream() throws IOException {
      return super.hasData() ? super.createRawInputStream() : stored.createRawInputStream();
    }

    @Override
    public RandomAccessRead createView() throws IOException {
      boolean isPlain = getFilters() == null && !super.hasData();
      RandomAccessRead view = isPlain ? stored.createView() : super.createView();
      // Three times the stream's length must be free, because a single token can be as long as the
      // stream, and the parser collects a token in a buffer that grows by doubling.
      HeapGuard.require(3 * view.length());
      return new GuardedView(view);
    }

    @Override
    public boolean hasData() {
      return super.hasData() || stored.hasData();
    }

    @Override
    public void close() throws IOException {
      try (stored) {
        super.close();
      }
    }
  }

  /** Checks the heap regularly while a parser reads a stream. */
  private static final class GuardedView implements RandomAccessRead {
    private static final int READS_PER_CHECK = 1 << 12;

    private final RandomAccessRead view;
    private int reads;

    GuardedView(RandomAccessRead view) {
      this.view = view;
    }

    private void count() {
      if (++reads % READS_PER_CHECK == 0) {
        HeapGuard.check();
      }
    }

    @Override
    public int read() throws IOException {
      count();
      return view.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      count();
      return view.read(bytes, offset, length);
    }

    @Override
    public long getPosition() throws IOException {
      return view.getPosition();
    }

    @Override
    public void seek(long position) throws IOException {
      view.seek(position);
    }

    @Override
    public long length() throws IOException {
      return view.length();
    }

    @Override
    public boolean isClosed() {
      return view.isClosed();
    }

    @Override
    public boolean isEOF() throws IOException {
      return view.isEOF();
    }

    @Override
    public RandomAccessReadView createView(long start, long length) throws IOException {
      return view.createView(start, length);
    }

    @Override
    public void close() throws IOException {
      view.close();
    }
  }
}
