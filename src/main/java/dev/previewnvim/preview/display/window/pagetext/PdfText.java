package dev.previewnvim.preview.display.window.pagetext;

import dev.previewnvim.preview.source.TimeLimit;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Reads one page's text in reading order, with the box of each character. PDFBox only runs the
 * page's operators: its own joining of glyphs knows neither TeX's signs nor columns.
 */
public final class PdfText extends PDFTextStripper {
  /** An open sequence of marked content, with the text that the PDF gives for all its glyphs. */
  private record Span(int firstGlyph, @Nullable String actualText) {}

  /** A square of the page, as wide as the font's size, in which a text is drawn. */
  private record Spot(String text, long x, long y) {}

  private final List<DrawnGlyph> drawn = new ArrayList<>();
  private final Deque<Span> spans = new ArrayDeque<>();
  private final PageGlyphs glyphs;
  private final TimeLimit limit;

  private PdfText(PDPage page, TimeLimit limit) {
    this.glyphs = new PageGlyphs(page);
    this.limit = limit;
  }

  /** {@code width} is that of the page as it is shown, in points. */
  public static PageText of(PDPage page, double width, TimeLimit limit) throws IOException {
    PdfText reader = new PdfText(page, limit);
    // Process the page directly. Given the whole document, PDFTextStripper would walk through all
    // pages to find this one.
    reader.output = Writer.nullWriter();
    reader.processPage(page);
    List<DrawnGlyph> signs = BuiltSigns.join(Accents.attach(reader.withoutCopies()));
    return TextOrder.of(signs, width, limit);
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    limit.checkWithHeap();
    super.processOperator(operator, operands);
  }

  @Override
  protected void showGlyph(Matrix placement, PDFont font, int code, Vector advance)
      throws IOException {
    limit.checkWithHeap();
    if (drawn.size() < PageText.MAX_CHARS) {
      drawn.add(glyphs.read(placement, font, code, advance));
    }
  }

  @Override
  public void beginMarkedContentSequence(COSName tag, @Nullable COSDictionary properties) {
    spans.push(
        new Span(
            drawn.size(), properties == null ? null : properties.getString(COSName.ACTUAL_TEXT)));
  }

  @Override
  public void endMarkedContentSequence() {
    Span span = spans.poll();
    if (span == null || span.actualText() == null || span.firstGlyph() >= drawn.size()) {
      return;
    }
    String text = GlyphNames.plain(span.actualText().replace("\u00AD", "").replaceAll("\\s", " "));
    List<DrawnGlyph> replaced = drawn.subList(span.firstGlyph(), drawn.size());
    DrawnGlyph whole = replaced.get(0).withText(text);
    for (DrawnGlyph glyph : replaced) {
      whole = glyph.isLevelWith(whole, 0.5) ? whole.joinedWith(glyph, text) : whole;
    }
    replaced.clear();
    drawn.add(whole);
  }

  /** Returns the decoded glyphs, without those that are drawn again for a shadow or as bold. */
  private List<DrawnGlyph> withoutCopies() {
    List<DrawnGlyph> kept = new ArrayList<>(drawn.size());
    Map<Spot, List<DrawnGlyph>> bySpot = new HashMap<>();
    for (DrawnGlyph read : drawn) {
      limit.check();
      DrawnGlyph glyph = glyphs.decoded(read);
      if (glyph.isSpace()) {
        kept.add(glyph);
      } else if (!glyph.text().isEmpty() && glyph.size() > 0 && !isCopy(glyph, bySpot)) {
        kept.add(glyph);
        Spot spot =
            new Spot(glyph.text(), cell(glyph.left(), glyph), cell(glyph.baseline(), glyph));
        bySpot.computeIfAbsent(spot, unused -> new ArrayList<>(2)).add(glyph);
      }
    }
    return kept;
  }

  private static boolean isCopy(DrawnGlyph glyph, Map<Spot, List<DrawnGlyph>> bySpot) {
    double near = Math.min(glyph.width() / 3, 0.15 * glyph.size());
    for (long x = cell(glyph.left() - near, glyph); x <= cell(glyph.left() + near, glyph); x++) {
      for (long y = cell(glyph.baseline() - near, glyph);
          y <= cell(glyph.baseline() + near, glyph);
          y++) {
        for (DrawnGlyph other : bySpot.getOrDefault(new Spot(glyph.text(), x, y), List.of())) {
          if (Math.abs(other.left() - glyph.left()) <= near
              && Math.abs(other.baseline() - glyph.baseline()) <= near) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static int cell(double position, DrawnGlyph glyph) {
    return (int) Math.floor(position / glyph.size());
  }
}
