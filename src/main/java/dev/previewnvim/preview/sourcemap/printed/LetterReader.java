package dev.previewnvim.preview.sourcemap.printed;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.PdfCoordinates;
import dev.previewnvim.preview.result.Phrase;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/**
 * Reads the letters of one page. It also follows the page's filled shapes, since a letter's
 * contrast depends on the colour behind it.
 */
final class LetterReader extends PDFGraphicsStreamEngine {
  /** The operators that draw pictures and included PDFs, whose text is in no TeX source. */
  private static final Set<String> PICTURES = Set.of("Do", "BI");

  /** The operators that choose a font or draw text in it. */
  private static final Set<String> TEXT = Set.of("Tf", "Tj", "TJ", "'", "\"");

  private static final int MAX_LETTERS = 40_000;

  /** How many of the latest filled shapes are considered as a letter's background. */
  private static final int MAX_FILLS = 200;

  /** How far a letter extends below its baseline, as a fraction of the font size. */
  private static final double DESCENT = 0.2;

  /** The least gap between two words, as a fraction of the font size. */
  private static final double WORD_GAP = 0.15;

  private static final float[] WHITE = {1, 1, 1};

  @SuppressWarnings("ArrayRecordComponent")
  private record Fill(Rectangle2D bounds, float[] colour) {}

  private final int number;
  private final AffineTransform toDisplay;
  private final StringBuilder folded = new StringBuilder();
  private final List<PrintedLetter> letters = new ArrayList<>();
  private final Deque<Fill> fills = new ArrayDeque<>();
  private final Path2D path = new Path2D.Double();
  private Point2D current = new Point2D.Double();
  private Point2D lastLetterEnd = new Point2D.Double();
  private int row;
  private boolean fontMissing;

  private LetterReader(PDPage page, int number) {
    super(page);
    this.number = number;
    this.toDisplay = PdfCoordinates.pdfToDisplay(page);
  }

  static PrintedText read(PDPage page, int number) throws IOException {
    LetterReader reader = new LetterReader(page, number);
    reader.processPage(page);
    return new PrintedText(reader.folded.toString(), reader.letters);
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    String name = operator.getName();
    if (name.equals("Tf") && !operands.isEmpty() && operands.get(0) instanceof COSName font) {
      fontMissing = !isEmbedded(font);
    }
    boolean skipped = PICTURES.contains(name) || (fontMissing && TEXT.contains(name));
    if (!skipped && letters.size() < MAX_LETTERS) {
      super.processOperator(operator, operands);
    }
  }

  /**
   * Whether the PDF contains the font. Text in any other font is left out, because PDFBox would
   * search all of the system's fonts for a substitute, and write their list to the home folder.
   */
  private boolean isEmbedded(COSName name) {
    COSDictionary fonts = getResources().getCOSObject().getCOSDictionary(COSName.FONT);
    COSDictionary font = fonts == null ? null : fonts.getCOSDictionary(name);
    if (font == null) {
      return false;
    }
    COSArray parts = font.getCOSArray(COSName.DESCENDANT_FONTS);
    COSDictionary described =
        parts != null && parts.getObject(0) instanceof COSDictionary part ? part : font;
    COSDictionary descriptor = described.getCOSDictionary(COSName.FONT_DESC);
    return font.containsKey(COSName.CHAR_PROCS)
        || (descriptor != null
            && Stream.of(COSName.FONT_FILE, COSName.FONT_FILE2, COSName.FONT_FILE3)
                .anyMatch(descriptor::containsKey));
  }

  @Override
  protected void showGlyph(Matrix matrix, PDFont font, int code, Vector advance) {
    // TeX's bitmap fonts do not name their characters, but keep the ASCII codes of the letters.
    String glyph =
        Objects.requireNonNullElse(
            font.toUnicode(code), font instanceof PDType3Font ? Character.toString(code) : "");
    String text = Phrase.fold(glyph);
    if (text.isEmpty() || !Character.isLetterOrDigit(text.codePointAt(0))) {
      return;
    }
    AffineTransform toPage = matrix.createAffineTransform();
    Point2D start = toPage.transform(new Point2D.Double(), null);
    double size = Math.hypot(toPage.getShearX(), toPage.getScaleY());
    double dx = start.getX() - lastLetterEnd.getX();
    double dy = start.getY() - lastLetterEnd.getY();
    double angle = Math.atan2(toPage.getShearY(), toPage.getScaleX());
    if (Math.abs(dy * Math.cos(angle) - dx * Math.sin(angle)) > size * 0.8) {
      row++;
    }
    boolean startsWord =
        Math.hypot(dx, dy) > size * WORD_GAP
            || folded.isEmpty()
            || Character.isDigit(text.charAt(0))
                != Character.isDigit(folded.charAt(folded.length() - 1));
    lastLetterEnd = toPage.transform(new Point2D.Double(advance.getX(), 0), null);
    double contrast = contrastAt(start);
    toPage.preConcatenate(toDisplay);
    Area area =
        PdfCoordinates.areaOf(
            number, new Rectangle2D.Double(0, -DESCENT, advance.getX(), 1), toPage);
    folded.append(text);
    for (int i = 0; i < text.length(); i++) {
      letters.add(new PrintedLetter(area, row, startsWord && i == 0, contrast));
    }
  }

  private double contrastAt(Point2D point) {
    if (!getPage().getCropBox().contains((float) point.getX(), (float) point.getY())) {
      return 0;
    }
    float[] ink = fillColour();
    float[] paper =
        fills.stream()
            .filter(fill -> fill.bounds().contains(point))
            .findFirst()
            .map(Fill::colour)
            .orElse(WHITE);
    // A letter in the background's own colour may lie on a picture, so it keeps a little contrast.
    double difference = 0.01;
    for (int channel = 0; channel < ink.length; channel++) {
      difference = Math.max(difference, Math.abs(ink[channel] - paper[channel]));
    }
    return difference * getGraphicsState().getNonStrokeAlphaConstant();
  }

  /** Returns roughly the red, green and blue of the current grey, RGB or CMYK colour. */
  private float[] fillColour() {
    float[] parts = getGraphicsState().getNonStrokingColor().getComponents();
    float[] rgb = new float[3];
    for (int channel = 0; channel < rgb.length; channel++) {
      rgb[channel] =
          switch (parts.length) {
            case 1 -> parts[0];
            case 3 -> parts[channel];
            case 4 -> (1 - parts[channel]) * (1 - parts[3]);
            default -> 0;
          };
    }
    return rgb;
  }

  @Override
  public void fillPath(int windingRule) {
    fills.push(new Fill(path.getBounds2D(), fillColour()));
    if (fills.size() > MAX_FILLS) {
      fills.removeLast();
    }
    endPath();
  }

  @Override
  public void fillAndStrokePath(int windingRule) {
    fillPath(windingRule);
  }

  @Override
  public void appendRectangle(Point2D first, Point2D second, Point2D third, Point2D fourth) {
    for (Point2D corner : List.of(first, second, third, fourth)) {
      lineTo((float) corner.getX(), (float) corner.getY());
    }
  }

  @Override
  public void moveTo(float x, float y) {
    lineTo(x, y);
  }

  /** Adds a point to the path. Only the path's bounds are used, so its shape does not matter. */
  @Override
  public void lineTo(float x, float y) {
    current = new Point2D.Double(x, y);
    if (path.getCurrentPoint() == null) {
      path.moveTo(x, y);
    }
    path.lineTo(x, y);
  }

  @Override
  public void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {
    lineTo(x3, y3);
  }

  @Override
  public Point2D getCurrentPoint() {
    return current;
  }

  @Override
  public void endPath() {
    path.reset();
  }

  @Override
  public void strokePath() {
    endPath();
  }

  @Override
  public void closePath() {}

  @Override
  public void clip(int windingRule) {}

  @Override
  public void drawImage(PDImage image) {}

  @Override
  public void shadingFill(COSName name) {}
}
