package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.source.TimeLimit;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.documentinterchange.markedcontent.PDPropertyList;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3CharProc;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.font.PDVectorFont;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentGroup;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentProperties;
import org.apache.pdfbox.rendering.RenderDestination;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Follows the paths, glyphs, clips and layers of a page without drawing them. All shapes are in the
 * PDF's own coordinates.
 */
abstract class PdfShapes extends PDFGraphicsStreamEngine {
  private final @Nullable PDOptionalContentProperties layers;
  private final TimeLimit limit;
  private final Path2D path = new Path2D.Float();
  private final Map<PDFont, Map<Integer, Rectangle2D>> glyphBoxes = new HashMap<>();
  private List<Path2D> clips = List.of();
  private int clipCount;
  private Rectangle2D clipBox = new Rectangle2D.Double();

  /** How many sequences of marked content have begun since the start of a hidden layer. */
  private int hiddenDepth;

  PdfShapes(PDDocument document, PDPage page, TimeLimit limit) {
    super(page);
    this.layers = document.getDocumentCatalog().getOCProperties();
    this.limit = limit;
  }

  abstract void onFill(Path2D shape) throws IOException;

  abstract void onStroke(Rectangle2D box) throws IOException;

  /**
   * Is called for a glyph whose ink is within {@code box}, and which {@code placement} has placed.
   */
  abstract void onGlyph(Rectangle2D box, Matrix placement) throws IOException;

  /**
   * Returns the part of {@code box} that the clip may let through, which is empty in a hidden
   * layer.
   */
  @SuppressWarnings("ReferenceEquality")
  final Rectangle2D clipped(Rectangle2D box) {
    List<Path2D> current = getGraphicsState().getCurrentClippingPaths();
    if (current != clips || current.size() != clipCount) {
      clips = current;
      clipCount = current.size();
      clipBox =
          current.stream()
              .map(Path2D::getBounds2D)
              .reduce(Rectangle2D::createIntersection)
              .orElse(box);
    }
    return hiddenDepth > 0 ? new Rectangle2D.Double() : box.createIntersection(clipBox);
  }

  final boolean isHidden(@Nullable PDPropertyList properties) {
    if (!(properties instanceof PDOptionalContentGroup layer)) {
      return false;
    }
    PDOptionalContentGroup.RenderState state = layer.getRenderState(RenderDestination.VIEW);
    return state == null
        ? layers != null && !layers.isGroupEnabled(layer)
        : state == PDOptionalContentGroup.RenderState.OFF;
  }

  @Override
  public void beginMarkedContentSequence(COSName tag, @Nullable COSDictionary properties) {
    if (hiddenDepth > 0 || (properties != null && isHidden(PDPropertyList.create(properties)))) {
      hiddenDepth++;
    }
  }

  @Override
  public void endMarkedContentSequence() {
    hiddenDepth = Math.max(0, hiddenDepth - 1);
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    limit.checkWithHeap();
    super.processOperator(operator, operands);
  }

  @Override
  protected void showGlyph(Matrix placement, PDFont font, int code, Vector advance)
      throws IOException {
    Map<Integer, Rectangle2D> boxes = glyphBoxes.computeIfAbsent(font, unused -> new HashMap<>());
    Rectangle2D box = boxes.get(code);
    if (box == null) {
      limit.checkWithHeap();
      box = boxOf(font, code, advance);
      boxes.put(code, box);
    }
    if (!box.isEmpty()) {
      onGlyph(mapped(box, placement.createAffineTransform()), placement);
    } else if (font instanceof PDType3Font) {
      // The glyph states no box, so its own operators are followed.
      super.showGlyph(placement, font, code, advance);
    }
  }

  /** Returns the box of a glyph in units of the font size. */
  private static Rectangle2D boxOf(PDFont font, int code, Vector advance) throws IOException {
    Rectangle2D box = new Rectangle2D.Double();
    if (font instanceof PDType3Font drawn) {
      PDType3CharProc glyph = drawn.getCharProc(code);
      PDRectangle stated = glyph == null ? null : glyph.getGlyphBBox();
      box = stated == null ? box : stated.toGeneralPath().getBounds2D();
    } else if (font instanceof PDVectorFont outlines
        && (font.isEmbedded() || font.isStandard14())) {
      box = outlines.getNormalizedPath(code).getBounds2D();
    } else if (!" ".equals(font.toUnicode(code))) {
      // The font that will stand in is not known yet, so the box is generous.
      return new Rectangle2D.Double(-0.1, -0.3, Math.max(advance.getX(), 0.5) + 0.3, 1.4);
    }
    return mapped(box, font.getFontMatrix().createAffineTransform());
  }

  /** Returns the box around the image of {@code box}. This is faster than mapping it as a shape. */
  static Rectangle2D mapped(Rectangle2D box, AffineTransform map) {
    Point2D centre = map.transform(new Point2D.Double(box.getCenterX(), box.getCenterY()), null);
    double width =
        Math.abs(map.getScaleX() * box.getWidth()) + Math.abs(map.getShearX() * box.getHeight());
    double height =
        Math.abs(map.getShearY() * box.getWidth()) + Math.abs(map.getScaleY() * box.getHeight());
    return new Rectangle2D.Double(
        centre.getX() - width / 2, centre.getY() - height / 2, width, height);
  }

  /** Returns {@code box} with room for a stroke of the current width along its edges. */
  final Rectangle2D stroked(Rectangle2D box) {
    // The point of a right-angled corner reaches 0.71 widths from the path.
    return grown(box, 0.75 * Math.max(0.25, transformWidth(getGraphicsState().getLineWidth())));
  }

  static Rectangle2D grown(Rectangle2D box, double by) {
    return new Rectangle2D.Double(
        box.getX() - by, box.getY() - by, box.getWidth() + 2 * by, box.getHeight() + 2 * by);
  }

  @Override
  public void strokePath() throws IOException {
    if (path.getCurrentPoint() != null) {
      onStroke(stroked(path.getBounds2D()));
    }
    path.reset();
  }

  @Override
  public void fillPath(int windingRule) throws IOException {
    path.setWindingRule(windingRule);
    onFill(path);
    path.reset();
  }

  @Override
  public void fillAndStrokePath(int windingRule) throws IOException {
    path.setWindingRule(windingRule);
    onFill(path);
    strokePath();
  }

  @Override
  public void clip(int windingRule) {
    if (path.getCurrentPoint() != null) {
      path.setWindingRule(windingRule);
      getGraphicsState().intersectClippingPath(new java.awt.geom.GeneralPath(path));
    }
  }

  @Override
  public void appendRectangle(Point2D first, Point2D second, Point2D third, Point2D fourth) {
    path.moveTo(first.getX(), first.getY());
    for (Point2D corner : List.of(second, third, fourth)) {
      path.lineTo(corner.getX(), corner.getY());
    }
    path.closePath();
  }

  @Override
  public void moveTo(float x, float y) {
    path.moveTo(x, y);
  }

  @Override
  public void lineTo(float x, float y) {
    path.lineTo(x, y);
  }

  @Override
  public void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {
    path.curveTo(x1, y1, x2, y2, x3, y3);
  }

  @Override
  public @Nullable Point2D getCurrentPoint() {
    return path.getCurrentPoint();
  }

  @Override
  public void closePath() {
    path.closePath();
  }

  @Override
  public void endPath() {
    path.reset();
  }
}
