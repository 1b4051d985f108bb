package dev.previewnvim.preview.sourcemap.printed;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.previewnvim.preview.files.BoundedPdf;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.PdfCoordinates;
import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.system.Disk;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDNamedDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDPageXYZDestination;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The pages of one PDF. A page that cannot be read, as in an encrypted PDF, counts as upright and
 * without text. Any thread may call the methods, and they block.
 */
public final class PrintedPages {
  private static final Logger LOG = LoggerFactory.getLogger(PrintedPages.class);
  private static final int MAX_CACHED_LETTERS = 50_000;

  private interface PageReader<T> {
    T read(PDPage page) throws IOException, NoninvertibleTransformException;
  }

  /** The document is held in memory alone, so it needs no closing. */
  private final Supplier<Optional<PDDocument>> document;

  private final int first;

  private final Cache<Integer, PrintedText> texts =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(MAX_CACHED_LETTERS)
          .<Integer, PrintedText>weigher((page, text) -> text.letters().size())
          .build();

  /** Takes the content of a PDF, which is parsed at the first use. */
  public PrintedPages(byte[] pdf) {
    this(pdf, 1);
  }

  /** Takes a PDF that holds the pages of a document from the page {@code first} on. */
  public PrintedPages(byte[] pdf, int first) {
    this.first = first;
    document = Suppliers.memoize(() -> open(pdf));
  }

  /** Returns the content of {@code pdf}, or no bytes if it is too large to keep in memory. */
  public static byte[] bytesOf(Path pdf) {
    try {
      if (Files.size(pdf) <= HeapGuard.HEAP / 8) {
        return Disk.readAll(pdf);
      }
      LOG.warn("{} is too large to be read for jumps, which rely on SyncTeX alone", pdf);
    } catch (IOException e) {
      LOG.debug("{} cannot be read for jumps", pdf, e);
    }
    return new byte[0];
  }

  private static Optional<PDDocument> open(byte[] pdf) {
    try {
      return Optional.of(BoundedPdf.open(pdf));
    } catch (IOException | RuntimeException | StackOverflowError | LinkageError e) {
      LOG.debug("the PDF cannot be parsed for jumps", e);
      return Optional.empty();
    }
  }

  public PrintedText text(int number) {
    return texts
        .asMap()
        .computeIfAbsent(
            number,
            key -> read(number, page -> LetterReader.read(page, number)).orElse(PrintedText.NONE));
  }

  /** Returns the point, in TeX's coordinates, to which a link with this name leads. */
  public synchronized Optional<Area> destination(String name) {
    PDDocument opened = document.get().orElse(null);
    try {
      if (opened != null
          && opened.getDocumentCatalog().findNamedDestinationPage(new PDNamedDestination(name))
              instanceof PDPageXYZDestination point
          && point.getPage() != null) {
        double x = point.getLeft();
        double y = point.getPage().getMediaBox().getUpperRightY() - point.getTop();
        return Optional.of(new Area(point.retrievePageNumber() + first, x, y, x, y));
      }
    } catch (IOException | RuntimeException | StackOverflowError e) {
      LOG.debug("the destination {} cannot be read", name, e);
    }
    return Optional.empty();
  }

  /** Converts an area from TeX's coordinates to those of the turned and cropped page. */
  public Area displayed(Area area) {
    var box = new Rectangle2D.Double(area.left(), area.top(), area.width(), area.height());
    return read(area.page(), page -> PdfCoordinates.areaOf(area.page(), box, texToDisplay(page)))
        .orElse(area);
  }

  /** Converts a point on the turned and cropped page to TeX's coordinates. */
  public Point2D typeset(int number, double x, double y) {
    Point2D point = new Point2D.Double(x, y);
    return read(number, page -> texToDisplay(page).inverseTransform(point, null)).orElse(point);
  }

  private synchronized <T> Optional<T> read(int number, PageReader<T> reader) {
    PDDocument opened = document.get().orElse(null);
    try {
      return opened == null
          ? Optional.empty()
          : Optional.of(reader.read(opened.getPage(number - first)));
    } catch (IOException
        | NoninvertibleTransformException
        | RuntimeException
        | StackOverflowError e) {
      LOG.debug("page {} cannot be read for jumps", number, e);
      return Optional.empty();
    }
  }

  private static AffineTransform texToDisplay(PDPage page) {
    AffineTransform transform = PdfCoordinates.pdfToDisplay(page);
    transform.translate(0, page.getMediaBox().getUpperRightY());
    transform.scale(1, -1);
    return transform;
  }
}
