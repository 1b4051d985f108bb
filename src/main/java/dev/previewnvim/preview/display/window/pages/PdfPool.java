package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.pdmodel.DefaultResourceCache;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.PDXObject;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The open documents of one PDF. A PDFBox document is not thread-safe, so each operation borrows
 * one, and a page that is slow to draw does not hold up the others. Opening a document takes time
 * in proportion to its length, so a long one is opened less readily.
 */
final class PdfPool {
  /**
   * How often an open document is used before it is replaced. It retains every object that it has
   * parsed, so its memory would otherwise keep growing.
   */
  private static final int MAX_USES = 200;

  /**
   * A long document is replaced less often: its number of pages, divided by this, is added to
   * {@link #MAX_USES}.
   */
  private static final int PAGES_PER_USE = 4;

  /**
   * About how long opening takes for each page. For that long a borrower waits for a document to
   * come back, before it opens another.
   */
  private static final long NANOS_PER_PAGE = 20_000;

  private static final int MAX_IDLE = 2;

  private record Opened(PDDocument document, int uses) {}

  interface Work<T> {
    T on(PDDocument document) throws IOException;
  }

  interface Opener {
    PDDocument open() throws IOException;
  }

  private final Opener opener;
  private final @Nullable KeptFonts fonts;
  private final Deque<Opened> idle = new ArrayDeque<>();
  private int borrowed;
  private int pages;
  private boolean closed;

  PdfPool(Opener opener, @Nullable KeptFonts fonts) {
    this.opener = opener;
    this.fonts = fonts;
  }

  <T> T borrow(Work<T> work) throws IOException {
    Opened opened = takeIdle();
    PDDocument document = opened == null ? open() : opened.document();
    int uses = opened == null ? 1 : opened.uses() + 1;
    try {
      return work.on(document);
    } catch (Refusal e) {
      // Do not reuse the PDFBox document after aborted work: it may hold much memory, and it would
      // treat a half-read object as missing.
      uses = Integer.MAX_VALUE;
      throw e;
    } finally {
      giveBack(new Opened(document, uses));
    }
  }

  private synchronized @Nullable Opened takeIdle() {
    long end = System.nanoTime() + pages * NANOS_PER_PAGE;
    try {
      while (!closed && idle.isEmpty() && borrowed > 0 && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    if (closed) {
      throw new CancellationException();
    }
    borrowed += idle.isEmpty() ? 0 : 1;
    return idle.poll();
  }

  private synchronized void noteOpened(PDDocument document) {
    borrowed++;
    pages = Math.max(0, Math.min(PdfSource.MAX_PAGES, document.getNumberOfPages()));
  }

  private synchronized void giveBack(Opened opened) {
    borrowed--;
    notifyAll();
    if (closed || opened.uses() >= MAX_USES + pages / PAGES_PER_USE || idle.size() >= MAX_IDLE) {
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
      PDDocument paged = new PagedDocument(document);
      noteOpened(paged);
      return paged;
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
      LoggerFactory.getLogger(PdfPool.class).debug("a PDF was not closed", e);
    }
  }

  synchronized void releaseMemory() {
    idle.forEach(PdfPool::discard);
    idle.clear();
  }

  synchronized void close() {
    closed = true;
    releaseMemory();
  }
}
