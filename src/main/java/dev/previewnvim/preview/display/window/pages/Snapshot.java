package dev.previewnvim.preview.display.window.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.preview.source.WholeFiles;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The pages of one result, read from a copy of its files so that no later build can change them.
 * Pages count from 1. This class is thread-safe, and its methods block. If a page cannot be read or
 * drawn, a {@link Refusal} with the reason is thrown.
 */
public final class Snapshot implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Snapshot.class);
  private static final int KEPT_CHARS = 200_000;

  private final ResultCopy copy;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final PageSource source;
  private final Map<Integer, PageSize> sizes = new ConcurrentHashMap<>();
  private final Map<Integer, PageSurvey> surveys = new ConcurrentHashMap<>();

  /**
   * The text of every page read so far, kept for searches. Without the characters' boxes it takes
   * little memory.
   */
  private final Map<Integer, String> bareTexts = new ConcurrentHashMap<>();

  private final Cache<Integer, PageText> texts =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(KEPT_CHARS)
          .weigher((Integer page, PageText text) -> text.text().length() + 100)
          .build();

  private Snapshot(ResultCopy copy, PageSource source) {
    this.copy = copy;
    this.source = source;
  }

  /**
   * Copies the files of {@code content}, and opens the copies.
   *
   * @throws PasswordNeeded if the file is encrypted and {@code password} does not open it
   * @throws Refusal if a file is damaged, or is still being written
   */
  public static Snapshot of(Content content, Path cache, String password) throws IOException {
    ImageIO.setUseCache(false);
    Scratch scratch = Scratch.in(cache);
    try {
      List<Path> files = copy(content, scratch);
      PageSource source;
      if (content.kind() == Content.Kind.PDF) {
        WholeFiles.requirePdf(files.get(0), "it");
        PdfFonts.install(cache);
        source = new PdfSource(files.get(0), password);
      } else {
        source = new PictureSource(files);
      }
      if (source.count() < 1) {
        source.close();
        throw new Refusal("it has no pages");
      }
      return new Snapshot(new ResultCopy(scratch, source), source);
    } catch (PasswordNeeded e) {
      scratch.close();
      throw e;
    } catch (IOException
        | RuntimeException
        | StackOverflowError
        | LinkageError
        | InternalError
        | OutOfMemoryError e) {
      scratch.close();
      throw refusal(e);
    }
  }

  /**
   * Returns another snapshot of the same PDF, without copying or opening that again. Any earlier
   * splice is left out. Returns nothing if every snapshot of the PDF has been closed.
   *
   * @param splice the pages that replace some of the PDF's own, if any
   * @throws Refusal if the pages of {@code splice} cannot be read
   */
  public Optional<Snapshot> with(@Nullable Splice splice, String password) {
    if (!copy.retain()) {
      return Optional.empty();
    }
    try {
      PageSource pages =
          splice == null
              ? copy.pages
              : guarded(
                  () ->
                      new SplicedSource(copy.pages, new PdfSource(splice.pdf(), password), splice));
      if (pages.count() < 1) {
        pages.close();
        throw new Refusal("it has no pages");
      }
      return Optional.of(new Snapshot(copy, pages));
    } catch (RuntimeException e) {
      copy.release();
      throw e;
    }
  }

  private static List<Path> copy(Content content, Scratch scratch) throws IOException {
    List<Path> copies = new ArrayList<>();
    if (content instanceof Content.Written written) {
      for (Path file : written.files()) {
        if (!Files.isRegularFile(file)) {
          throw new Refusal(file + " is not a file");
        }
        String before = Fingerprint.identity(file);
        Path copy = scratch.copy(file, copies.size() + "." + FilePaths.extension(file));
        if (!before.equals(Fingerprint.identity(file))) {
          throw new Refusal("it is being written");
        }
        copies.add(copy);
      }
    } else if (content instanceof Content.Blocks blocks) {
      for (Content.Drawn page : Objects.requireNonNull(blocks.pages())) {
        copies.add(scratch.write(copies.size() + ".svg", page.svg().getBytes(UTF_8)));
      }
    }
    return copies;
  }

  public int count() {
    return source.count();
  }

  /**
   * Returns the size of {@code page}. An unreadable page gets a default size, and its error is
   * reported when it is drawn.
   */
  public PageSize size(int page) {
    PageSize size = sizes.get(page);
    if (size == null) {
      try {
        size = guarded(() -> source.size(page));
      } catch (Refusal e) {
        size = PageSize.DEFAULT;
      }
      sizes.put(page, size);
    }
    return size;
  }

  public BufferedImage draw(Tile tile, TimeLimit limit) {
    PageSize size = size(tile.page());
    return guarded(
        () -> TilePainter.draw(source, tile, size, () -> survey(tile.page(), limit), limit));
  }

  /** Returns the text of {@code page}, which is empty if it cannot be read. */
  public PageText text(int page, TimeLimit limit) {
    limit.check();
    PageText text = texts.getIfPresent(page);
    if (text == null) {
      try {
        text =
            "".equals(bareTexts.get(page))
                ? PageText.NONE
                : guarded(() -> source.text(page, limit));
      } catch (Refusal e) {
        text = PageText.NONE;
      }
      texts.put(page, text);
      bareTexts.put(page, text.text());
    }
    return text;
  }

  /**
   * Returns the text of {@code page} without the characters' boxes. This is fast for any page that
   * has been read before.
   */
  public String bareText(int page, TimeLimit limit) {
    limit.check();
    String bare = bareTexts.get(page);
    return bare != null ? bare : text(page, limit).text();
  }

  /**
   * Returns what is known to be wrong with the pages drawn so far, such as a missing font, or an
   * empty string. This does not block.
   */
  public String caveat() {
    return source.caveat();
  }

  public List<Bookmark> outline() {
    return guarded(source::outline);
  }

  /** Returns the links on {@code page}. */
  public List<Link> links(int page, TimeLimit limit) {
    return guarded(() -> source.links(page, limit));
  }

  /** Returns the place that has {@code name}, if there is one. */
  public Optional<Destination> destination(String name) {
    return guarded(() -> source.destination(name));
  }

  /** Returns the labels of the pages. A PDF whose labels cannot be read has none. */
  public PageLabels labels() {
    try {
      return guarded(source::labels);
    } catch (Refusal e) {
      return PageLabels.NONE;
    }
  }

  /**
   * Returns the smallest area that holds all that is printed on {@code page}, unless it is blank.
   */
  public Optional<Area> printedArea(int page, TimeLimit limit) {
    return survey(page, limit)
        .print()
        .map(box -> new Area(page, box.getX(), box.getY(), box.getMaxX(), box.getMaxY()));
  }

  /** Returns where {@code page} is printed. A page that cannot be read is printed all over. */
  PageSurvey survey(int page, TimeLimit limit) {
    PageSurvey survey = surveys.get(page);
    if (survey == null) {
      try {
        survey = guarded(() -> source.survey(page, limit));
      } catch (Refusal e) {
        survey = PageSurvey.allOver(size(page));
      }
      surveys.put(page, survey);
    }
    return survey;
  }

  /**
   * Runs {@code work}, and turns any failure but a cancellation into a {@link Refusal}. The PDF and
   * image libraries throw all kinds of exceptions for a damaged file.
   */
  public static <T> T guarded(Callable<T> work) {
    try {
      return work.call();
    } catch (CancellationException e) {
      throw e;
    } catch (Exception | StackOverflowError | LinkageError | InternalError | OutOfMemoryError e) {
      throw refusal(e);
    }
  }

  private static Refusal refusal(Throwable thrown) {
    if (thrown instanceof Refusal refusal) {
      return refusal;
    }
    if (thrown instanceof OutOfMemoryError) {
      return HeapGuard.exhausted();
    }
    LOG.debug("a page or file was refused", thrown);
    if (Throwables.getCausalChain(thrown).stream().anyMatch(EOFException.class::isInstance)) {
      return new Refusal("it is cut short");
    }
    if (thrown instanceof LinkageError || thrown instanceof InternalError) {
      return new Refusal("this Java lacks fonts or a graphics library: " + thrown);
    }
    String detail =
        Objects.requireNonNullElse(thrown.getMessage(), thrown.getClass().getSimpleName());
    return new Refusal("it is damaged (" + PageText.printable(detail) + ")");
  }

  /** Frees cached data that can be read again from the copied files. */
  public void releaseMemory() {
    texts.invalidateAll();
    source.releaseMemory();
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      if (!source.equals(copy.pages)) {
        source.close();
      }
      copy.release();
    }
  }
}
