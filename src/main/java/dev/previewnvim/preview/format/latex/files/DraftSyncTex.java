package dev.previewnvim.preview.format.latex.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.sourcemap.DraftPdfMap;
import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives source maps to the drafts that TeX makes from one pause. Their SyncTeX files all begin with
 * the same pages, which TeX had finished before it paused. That part is read only for the first
 * draft, and the maps leave its pages out.
 */
public final class DraftSyncTex {
  private static final Logger LOG = LoggerFactory.getLogger(DraftSyncTex.class);
  private static final int MAX_BYTES = Ints.saturatedCast(HeapGuard.HEAP / 16);
  private static final String CONTENT = "\nContent:\n";
  private static final String PAGE_END = "\n}";

  /**
   * What is kept of the pages before the pause.
   *
   * @param records the file's settings, and the names of the files that TeX had opened
   * @param length the number of bytes up to the end of the last of those pages
   */
  private record Head(Supplier<String> records, int pages, int length) {
    static final Head NONE = new Head(() -> "", 0, 0);
  }

  private final long writtenAtPause;
  private @Nullable Head head;

  /**
   * Prepares for the drafts of one pause.
   *
   * @param writtenAtPause how many bytes of its SyncTeX file TeX had written when it paused. The
   *     number may be too small, and need not be at the end of a page.
   */
  public DraftSyncTex(long writtenAtPause) {
    this.writtenAtPause = writtenAtPause;
  }

  /**
   * Returns the draft that shows {@code pages}. It has a source map if the job's uncompressed
   * SyncTeX file can be read. That file may be overwritten as soon as this method returns.
   *
   * @param outside gives the user's file for a path that TeX has read. It is called later, on any
   *     thread.
   */
  public synchronized Draft draftOf(
      Splice pages,
      JobPaths paths,
      UnaryOperator<Path> outside,
      JobPaths userPaths,
      Sources sources) {
    Path file = Artifacts.sibling(paths.pdf(), "synctex");
    try {
      Head known = head == null ? headOf(read(file, 0, writtenAtPause)) : head;
      head = known;
      String rest = read(file, known.length(), Disk.size(file));
      Supplier<byte[]> content =
          () ->
              SyncTexFile.renamed(known.records().get() + rest, paths, outside)
                  .getBytes(ISO_8859_1);
      return new Draft(
          pages,
          new DraftPdfMap(
              pages, known.pages() + 1, content, userPaths.pdf(), userPaths.source(), sources),
          List.of(),
          null);
    } catch (IOException e) {
      LOG.debug("the quick pages of {} have no source map", userPaths.source(), e);
      return new Draft(pages, List.of());
    }
  }

  /** Returns the bytes from {@code start} to {@code end}, with one character for each. */
  private static String read(Path file, long start, long end) throws IOException {
    if (end < start || end - start > MAX_BYTES) {
      throw new IOException(file + " is too short or too long");
    }
    try (InputStream in = Disk.open(file)) {
      in.skipNBytes(start);
      byte[] bytes = new byte[(int) (end - start)];
      if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
        throw new IOException(file + " is too short");
      }
      return new String(bytes, ISO_8859_1);
    }
  }

  private static Head headOf(String text) {
    int content = text.indexOf(CONTENT);
    int lastPage = text.lastIndexOf(PAGE_END, text.lastIndexOf('\n') - 1);
    if (content < 0 || lastPage < content) {
      return Head.NONE;
    }
    int end = text.indexOf('\n', lastPage + 1);
    Integer pages = Ints.tryParse(text.substring(lastPage + PAGE_END.length(), end));
    if (pages == null) {
      return Head.NONE;
    }
    return new Head(Suppliers.memoize(() -> recordsOf(text, content, end)), pages, end + 1);
  }

  /** Returns the text up to {@code content}, and the names of files from there to {@code end}. */
  private static String recordsOf(String text, int content, int end) {
    StringBuilder records = new StringBuilder(text.substring(0, content));
    int at = text.indexOf(SyncTexFile.INPUT, content);
    for (; at >= 0 && at < end; at = text.indexOf(SyncTexFile.INPUT, at + 1)) {
      records.append(text, at, text.indexOf('\n', at + 1));
    }
    return records.append('\n').toString();
  }
}
