package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.formula.PagePrint;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.source.TimeLimit;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Path;

/** Draws and reads parts of the pages of a PDF that is in memory. Pages count from 1. */
public final class PdfParts implements AutoCloseable {
  private final PdfSource source;

  public PdfParts(byte[] pdf, KeptFonts fonts, Path cache) throws IOException {
    PdfFonts.install(cache);
    this.source = new PdfSource(pdf, fonts);
  }

  public Rectangle2D boundsOf(int page) throws IOException {
    PageSize size = source.size(page);
    return new Rectangle2D.Double(0, 0, size.width(), size.height());
  }

  /**
   * Draws a page, and returns whether the drawn part shows a bitmap, such as a photograph. {@code
   * graphics} is already scaled to points, and clipped to the wanted part.
   */
  public boolean draw(int page, Graphics2D graphics, TimeLimit limit) throws IOException {
    return source.paint(page, graphics, null, limit);
  }

  /** Returns the text that lies within {@code area}. */
  public PageText text(int page, Rectangle2D area, TimeLimit limit) throws IOException {
    return source.text(page, limit).within(area);
  }

  /** Returns the glyphs and rules that lie within {@code area}. */
  public PagePrint print(int page, Rectangle2D area, TimeLimit limit) throws IOException {
    return source.print(page, area, limit);
  }

  /** Returns what is known to be wrong with the pages drawn so far, or an empty string. */
  public String caveat() {
    return source.caveat();
  }

  @Override
  public void close() {
    source.close();
  }
}
