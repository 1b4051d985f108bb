package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.formula.PagePrint;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.display.window.pagetext.PdfPrint;
import dev.previewnvim.preview.display.window.pagetext.PdfText;
import dev.previewnvim.preview.files.BoundedPdf;
import dev.previewnvim.preview.files.LostPageTree;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.TimeLimit;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDNamedDestination;
import org.jspecify.annotations.Nullable;

/** The pages of a PDF. */
final class PdfSource implements PageSource {
  static final int MAX_PAGES = 100_000;

  private final PdfPool pool;
  private final int count;
  private final boolean damaged;
  private volatile @Nullable String missingFont;
  private volatile @Nullable PageLabels labels;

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

  private PdfSource(PdfPool.Opener opener, @Nullable KeptFonts fonts) throws IOException {
    this.pool = new PdfPool(opener, fonts);
    this.count = pool.borrow(PdfSource::countPages);
    this.damaged = pool.borrow(LostPageTree::wasRebuilt);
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
    return pool.borrow(document -> sizeOf(document.getPage(page - 1)));
  }

  static PageSize sizeOf(PDPage page) {
    PDRectangle box = page.getCropBox();
    return page.getRotation() % 180 == 0
        ? PageSize.of(box.getWidth(), box.getHeight())
        : PageSize.of(box.getHeight(), box.getWidth());
  }

  @Override
  public void draw(int page, Graphics2D graphics, @Nullable PhotoMask photographs, TimeLimit limit)
      throws IOException {
    var unused = paint(page, graphics, photographs, limit);
  }

  /** Does the work of {@link #draw}, and returns whether the drawn part shows a bitmap. */
  boolean paint(int page, Graphics2D graphics, @Nullable PhotoMask photographs, TimeLimit limit)
      throws IOException {
    return pool.borrow(
        document -> {
          PdfPainter painter =
              new PdfPainter(document, photographs, limit, font -> missingFont = font);
          painter.renderPageToGraphics(page - 1, graphics);
          return painter.hasDrawnBitmap();
        });
  }

  @Override
  public PageSurvey survey(int page, TimeLimit limit) throws IOException {
    return pool.borrow(document -> PdfSurvey.of(document, page, limit));
  }

  @Override
  public PageText text(int page, TimeLimit limit) throws IOException {
    return pool.borrow(
        document -> {
          PDPage sheet = document.getPage(page - 1);
          return PdfText.of(sheet, sizeOf(sheet).width(), limit);
        });
  }

  PagePrint print(int page, Rectangle2D area, TimeLimit limit) throws IOException {
    return pool.borrow(document -> PdfPrint.of(document.getPage(page - 1), area, limit));
  }

  @Override
  public List<Bookmark> outline() throws IOException {
    return pool.borrow(PdfOutline::of);
  }

  @Override
  public List<Link> links(int page, TimeLimit limit) throws IOException {
    return pool.borrow(document -> PdfLinks.of(document, page, limit));
  }

  @Override
  public Optional<Destination> destination(String name) throws IOException {
    return pool.borrow(
        document -> new PdfDestinations(document).find(new PDNamedDestination(name)));
  }

  @Override
  public PageLabels labels() throws IOException {
    PageLabels known = labels;
    if (known == null) {
      known = pool.borrow(PageLabels::of);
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

  @Override
  public void releaseMemory() {
    pool.releaseMemory();
  }

  @Override
  public void close() {
    pool.close();
  }
}
