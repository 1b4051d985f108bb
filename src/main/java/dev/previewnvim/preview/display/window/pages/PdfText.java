package dev.previewnvim.preview.display.window.pages;

import com.google.common.collect.Lists;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** Reads one page's text in the order in which it is drawn, with the box of each character. */
final class PdfText extends PDFTextStripper {
  /**
   * How far a line of text extends above ({@code ASCENT}) and below ({@code DESCENT}) its baseline,
   * as a fraction of the font size.
   */
  private static final double ASCENT = 0.8;

  private static final double DESCENT = 0.2;

  private final PageText.Builder text = new PageText.Builder();
  private final BitmapFonts bitmapFonts = new BitmapFonts();
  private final TimeLimit limit;

  private PdfText(TimeLimit limit) {
    this.limit = limit;
  }

  static PageText of(PDPage page, TimeLimit limit) throws IOException {
    PdfText reader = new PdfText(limit);
    // Process the page directly. Given the whole document, PDFTextStripper would walk through all
    // pages to find this one.
    reader.output = Writer.nullWriter();

    reader.processPage(page);
    return reader.text.build();
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    limit.checkWithHeap();
    super.processOperator(operator, operands);
  }

  @Override
  protected void processTextPosition(TextPosition glyph) {
    limit.checkWithHeap();
    bitmapFonts.note(glyph);
    super.processTextPosition(glyph);
  }

  @Override
  protected void writePage() throws IOException {
    charactersByArticle.forEach(LineNumbers::moveToEnd);
    super.writePage();
  }

  @Override
  protected void writeString(String word, List<TextPosition> glyphs) {
    limit.checkWithHeap();
    StringBuilder drawn = new StringBuilder();
    glyphs.forEach(glyph -> drawn.append(glyph.getUnicode()));
    if (word.length() == drawn.length() && !word.contentEquals(drawn)) {
      // The glyphs of a right-to-left word are drawn in reverse reading order.
      int[] at = {0};
      for (TextPosition glyph : Lists.reverse(glyphs)) {
        text.add(word.substring(at[0], at[0] += glyph.getUnicode().length()), boxOf(glyph));
      }
    } else {
      glyphs.forEach(glyph -> text.add(bitmapFonts.decode(glyph), boxOf(glyph)));
    }
  }

  private static Rectangle2D boxOf(TextPosition glyph) {
    double size = Math.max(Math.abs(glyph.getYScale()), glyph.getHeightDir());
    AffineTransform turn = AffineTransform.getTranslateInstance(glyph.getX(), glyph.getY());
    turn.quadrantRotate((glyph.getRotation() - (int) glyph.getDir()) / 90);
    var upright =
        new Rectangle2D.Double(
            0, -size * ASCENT, glyph.getWidthDirAdj(), size * (ASCENT + DESCENT));
    return turn.createTransformedShape(upright).getBounds2D();
  }

  @Override
  protected void writeWordSeparator() {
    text.separate(' ');
  }

  @Override
  protected void writeLineSeparator() {
    text.separate('\n');
  }
}
