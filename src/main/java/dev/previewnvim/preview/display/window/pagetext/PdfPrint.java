package dev.previewnvim.preview.display.window.pagetext;

import dev.previewnvim.preview.display.window.formula.PagePrint;
import dev.previewnvim.preview.source.TimeLimit;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/** Reads the glyphs and rules of a part of a page, with their true sizes and places. */
public final class PdfPrint extends PDFTextStripper {
  /** The thickness in points above which a shape is no rule. */
  private static final double MAX_RULE = 1.5;

  private record Shown(PagePrint.Glyph glyph, DrawnGlyph drawn) {}

  private final List<Shown> shown = new ArrayList<>();
  private final List<Rectangle2D> rules = new ArrayList<>();
  private final Path2D path = new Path2D.Double();
  private final PageGlyphs glyphs;
  private final Rectangle2D area;
  private final TimeLimit limit;
  private boolean isComplete = true;
  private boolean isCurved;

  private PdfPrint(PDPage page, Rectangle2D area, TimeLimit limit) {
    this.glyphs = new PageGlyphs(page);
    this.area = area;
    this.limit = limit;
  }

  public static PagePrint of(PDPage page, Rectangle2D area, TimeLimit limit) throws IOException {
    PdfPrint reader = new PdfPrint(page, area, limit);
    reader.output = Writer.nullWriter();
    reader.processPage(page);
    return new PagePrint(
        reader.shown.stream().map(reader::decoded).toList(), reader.rules, reader.isComplete);
  }

  private PagePrint.Glyph decoded(Shown each) {
    PagePrint.Glyph glyph = each.glyph();
    String read = glyphs.decoded(each.drawn()).text();
    // A piece of a diagram or of a horizontal brace has no text, but must not go unnoticed.
    String text = read.isEmpty() ? PagePrint.UNKNOWN : read;
    return new PagePrint.Glyph(text, glyph.box(), glyph.middle(), glyph.baseline(), glyph.size());
  }

  @Override
  protected void showGlyph(Matrix placement, PDFont font, int code, Vector advance)
      throws IOException {
    limit.checkWithHeap();
    DrawnGlyph drawn = glyphs.read(placement, font, code, advance);
    AffineTransform at = glyphs.toPage(placement);
    Rectangle2D ink = at.createTransformedShape(outlineOf(font, code, advance)).getBounds2D();
    if (!area.contains(ink.getCenterX(), ink.getCenterY()) || ink.isEmpty()) {
      return;
    }
    double size = Math.hypot(at.getShearX(), at.getScaleY());
    isComplete &= at.getScaleX() > 0 && Math.abs(at.getShearY()) < 0.01 * size;
    var box =
        new Rectangle2D.Double(
            at.transform(new Point2D.Double(), null).getX(),
            ink.getY(),
            Math.abs(advance.getX() * at.getScaleX()),
            ink.getHeight());
    shown.add(
        new Shown(new PagePrint.Glyph("", box, ink.getCenterX(), at.getTranslateY(), size), drawn));
  }

  /**
   * Returns the outline's box in units of the font size, or a letter's box if the font has none.
   */
  private static Shape outlineOf(PDFont font, int code, Vector advance) throws IOException {
    Rectangle2D ink = PageGlyphs.inkOf(font, code);
    return ink == null ? new Rectangle2D.Double(0, 0, Math.max(advance.getX(), 0.01), 0.65) : ink;
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    limit.checkWithHeap();
    switch (operator.getName()) {
      case "m", "l", "re", "c", "v", "y" -> extendPath(operator.getName(), operands);
      case "S", "s", "B", "B*", "b", "b*" -> paintPath(true);
      case "f", "F", "f*" -> paintPath(false);
      case "n" -> clearPath();
      default -> super.processOperator(operator, operands);
    }
  }

  private void extendPath(String operator, List<COSBase> operands) {
    double[] numbers =
        operands.stream()
            .mapToDouble(each -> each instanceof COSNumber number ? number.floatValue() : 0)
            .toArray();
    isCurved |= "cvy".contains(operator);
    if (operator.equals("re") && numbers.length == 4) {
      numbers[2] += numbers[0];
      numbers[3] += numbers[1];
    }
    glyphs
        .toPage(getGraphicsState().getCurrentTransformationMatrix())
        .transform(numbers, 0, numbers, 0, numbers.length / 2);
    for (int at = 0; at + 1 < numbers.length; at += 2) {
      if (path.getCurrentPoint() == null) {
        path.moveTo(numbers[at], numbers[at + 1]);
      }
      path.lineTo(numbers[at], numbers[at + 1]);
    }
  }

  private void paintPath(boolean isStroked) {
    Rectangle2D box = path.getBounds2D();
    if (path.getCurrentPoint() != null && area.contains(box.getCenterX(), box.getCenterY())) {
      if (Math.min(box.getWidth(), box.getHeight()) <= MAX_RULE) {
        rules.add(box);
      } else {
        // A filled rectangle is only a background.
        isComplete &= !isStroked && !isCurved;
      }
    }
    clearPath();
  }

  private void clearPath() {
    path.reset();
    isCurved = false;
  }
}
