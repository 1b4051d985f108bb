package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.formula.PagePrint;
import dev.previewnvim.preview.files.BoundedPdf;
import dev.previewnvim.preview.files.LostPageTree;
import dev.previewnvim.preview.source.Refusal;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.pdmodel.DefaultResourceCache;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.PDXObject;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDNamedDestination;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The pages of a PDF. A PDFBox document is not thread-safe, so each operation borrows an open
 * document from a pool. A page that is slow to draw therefore delays no other page.
 */
final class PdfSource implements PageSource {
  /**
   * How often an open document is used before it is replaced. It retains every object that it has
   * parsed, so its memory would otherwise keep growing.
   */
  private static final int MAX_USES = 120;

  private static final int MAX_IDLE = 2;
  private static final int MAX_PAGES = 100_000;

  private record Opened(PDDocument document, int uses) {}

  private interface Work<T> {
    T on(PDDocument document) throws IOException;
  }

  private interface Opener {
    PDDocument open() throws IOException;
  }

  private final Opener opener;
  private final @Nullable KeptFonts fonts;
  private final int count;
  private final Deque<Opened> idle = new ArrayDeque<>();
  private final boolean damaged;
  private volatile @Nullable String missingFont;
  private volatile @Nullable PageLabels labels;
  private boolean closed;

  PdfSource(Path file, String password) throws IOException {
    this(() -> BoundedPdf.open(file, password), null);
  }

  PdfSource(byte[] pdf, String password) throws IOException {
    this(() -> BoundedPdf.open(pdf, password), null);
  }

  /** Opens a PDF that shares its fonts with others, and so must be used by one thread at a time. */
  PdfSource(byte[] pdf, KeptFonts fonts) throws IOException {
    this(() -> BoundedPdf.open(pdf, ""), fonts);
  }

  private PdfSource(Opener opener, @Nullable KeptFonts fonts) throws IOException {
    this.fonts = fonts;
    this.opener = opener;
    this.count = borrow(PdfSource::countPages);
    this.damaged = borrow(LostPageTree::wasRebuilt);
  }

  private static int countPages(PDDocument document) {
    if (document.getNumberOfPages() > MAX_PAGES) {
      throw new Refusal("it has more pages than the limit of 100,000");
    }
    return document.getNumberOfPages();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public PageSize size(int page) throws IOException {
    return borrow(document -> sizeOf(document.getPage(page - 1)));
  }

  static PageSize sizeOf(PDPage page) {
    PDRectangle box = page.getCropBox();
    return page.getRotation() % 180 == 0
        ? PageSize.of(box.getWidth(), box.getHeight())
        : PageSize.of(box.getHeight(), box.getWidth());
  }

  @Override
  public void draw(int page, Graphics2D graphics, @Nullable PhotoMask photographs, TimeLimit limit) throws IOException {
    var unused = paint(page, graphics, photographs, limit);
  }

  /** Does the work of {@link #draw}, and returns whether the drawn part shows a bitmap. */
  boolean paint(int page, Graphics2D graphics, @Nullable PhotoMask photographs, TimeLimit limit) throws IOException {
    return borrow(
        document -> {
          PdfPainter painter = new PdfPainter(document, photographs, limit, font -> missingFont = font);
          painter.renderPageToGraphics(page - 1, graphics);
          return painter.hasDrawnBitmap();
        });
  }

  @Override
  public PageSurvey survey(int page, TimeLimit limit) throws IOException {
    return borrow(document -> PdfSurvey.of(document, page, limit));
  }

  @Override
  public PageText text(int page, TimeLimit limit) throws IOException {
    return borrow(document -> PdfText.of(document.getPage(page - 1), limit));
  }

  PagePrint print(int page, Rectangle2D area, TimeLimit limit) throws IOException {
    return borrow(document -> PdfPrint.of(document.getPage(page - 1), area, limit));
  }

  @Override
  public List<Bookmark> outline() throws IOException {
    return borrow(PdfOutline::of);
  }

  @Override
  public List<Link> links(int page, TimeLimit limit) throws IOException {
    return borrow(document -> PdfLinks.of(document, page, limit));
  }

  @Override
  public Optional<Destination> destination(String name) throws IOException {
    return borrow(document -> new PdfDestinations(document).find(new PDNamedDestination(name)));
  }

  @Override
  public PageLabels labels() throws IOException {
    PageLabels known = labels;
    if (known == null) {
      known = borrow(PageLabels::of);
      labels = known;
    }
    return known;
  }

  @Override
  public String caveat() {
    if (damaged) {
      return "the file is damaged: pages may be missing, incomplete or out of order";
    }
    String font = missingFont;
    return font == null
        ? ""
        : "the font " + PageText.printable(font) + " is not embedded or installed";
  }

  private <T> T borrow(Work<T> work) throws IOException {
    Opened opened = takeIdle();
    PDDocument document = opened == null ? open() : opened.document();
    int uses = opened == null ? 1 : opened.uses() + 1;
    try {
      return work.on(document);
    } catch (Refusal e) {
      // Do not reuse the PDFBox document after aborted work: it may hold much memory, and it would
      // treat a half-read object as missing.
      uses = MAX_USES;
      throw e;
    } finally {
      giveBack(new Opened(document, uses));
    }
  }

  private synchronized @Nullable Opened takeIdle() {
    if (closed) {
      throw new CancellationException();
    }
    return idle.poll();
  }

  private synchronized void giveBack(Opened opened) {
    if (closed || opened.uses() >= MAX_USES || idle.size() >= MAX_IDLE) {
      discard(opened);
    } else {
      idle.push(opened);
    }
  }

  private PDDocument open() throws IOException {
    try {
      PDDocument document = opener.open();
      document.setResourceCache(new WithoutPictures());
      // Getting the PDF's form has a side effect: PDFBox generates the appearance of each form
      // field for which the PDF stores none and relies on the viewer.
      var unused = document.getDocumentCatalog().getAcroForm();
      return new PagedDocument(document);
    } catch (InvalidPasswordException e) {
      throw new PasswordNeeded();
    } catch (NoClassDefFoundError e) {
      throw new Refusal("it is encrypted for a certificate, and only passwords are supported");
    }
  }

  /**
   * A resource cache that does not keep images. The default cache holds each page's decoded images
   * by soft references, which would fill the heap before they were cleared.
   */
  private final class WithoutPictures extends DefaultResourceCache {
    @Override
    public void put(COSObject indirect, PDXObject object) {}

    @Override
    public @Nullable PDFont getFont(COSObject indirect) {
      PDFont font = super.getFont(indirect);
      if (font == null && fonts != null && (font = fonts.find(indirect.getObject())) != null) {
        super.put(indirect, font);
      }
      return font;
    }

    @Override
    public void put(COSObject indirect, PDFont font) {
      super.put(indirect, font);
      if (fonts != null) {
        fonts.keep(font);
      }
    }
  }

  private static void discard(Opened opened) {
    try {
      opened.document().close();
    } catch (IOException e) {
      LoggerFactory.getLogger(PdfSource.class).debug("a PDF was not closed", e);
    }
  }

  @Override
  public synchronized void releaseMemory() {
    idle.forEach(PdfSource::discard);
    idle.clear();
  }

  @Override
  public synchronized void close() {
    closed = true;
    releaseMemory();
  }
}
