package dev.previewnvim.preview.display.window.pages;

import java.io.IOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentCatalog;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;

/** An open PDF whose pages are found through a {@link PdfPageTree}, also by PDFBox's renderer. */
final class PagedDocument extends PDDocument {
  private final PDDocument opened;
  private final PdfPageTree pages;

  PagedDocument(PDDocument opened) {
    super(opened.getDocument());
    this.opened = opened;
    this.pages = new PdfPageTree(opened);
    setResourceCache(opened.getResourceCache());
  }

  @Override
  public PDDocumentCatalog getDocumentCatalog() {
    return opened.getDocumentCatalog();
  }

  @Override
  public PDPageTree getPages() {
    return pages;
  }

  @Override
  public PDPage getPage(int index) {
    return pages.get(index);
  }

  @Override
  public void close() throws IOException {
    opened.close();
  }
}
