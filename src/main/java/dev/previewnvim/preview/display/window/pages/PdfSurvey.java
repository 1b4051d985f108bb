package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.result.PdfCoordinates;
import dev.previewnvim.preview.source.TimeLimit;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.OptionalInt;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.graphics.blend.BlendMode;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDPattern;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.pattern.PDShadingPattern;
import org.apache.pdfbox.pdmodel.graphics.shading.PDShading;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a page of a PDF is printed, from the boxes of what it paints. Whatever may be visible
 * counts as print. Only an image that takes up most of the page is decoded.
 */
final class PdfSurvey extends PdfShapes {
  /** The share of the page from which a shape helps to decide whether the page is dark. */
  private static final double LARGE = 0.02;

  /** The share of the page from which an image may be a scan of it, or its ground. */
  private static final double MOST = 0.7;

  /** Stands for the colour of a pattern. */
  private static final int MIXED = -1;

  private final Rectangle2D sheet;
  private final AffineTransform toPage;
  private final PrintProfile rows;
  private final PageGround ground;
  private int paper = Recolouring.WHITE;
  private @Nullable PDColor lastColour;
  private int lastRgb;
  private OptionalInt scannedPaper = OptionalInt.empty();

  /** Whether an enclosing transparency group lets what is below it show through. */
  private boolean isInSheerGroup;

  private PdfSurvey(PDDocument document, PDPage page, TimeLimit limit) {
    super(document, page, limit);
    sheet = page.getCropBox().toGeneralPath().getBounds2D();
    toPage = PdfCoordinates.pdfToDisplay(page);
    rows = new PrintProfile(PdfSource.sizeOf(page));
    ground = new PageGround(sheet);
  }

  static PageSurvey of(PDDocument document, int number, TimeLimit limit) throws IOException {
    PDPage page = document.getPage(number - 1);
    PdfSurvey survey = new PdfSurvey(document, page, limit);
    survey.processPage(page);
    for (PDAnnotation annotation : page.getAnnotations()) {
      limit.check();
      if (survey.mayAddPrint(annotation)) {
        if (annotation.getNormalAppearanceStream() == null) {
          annotation.constructAppearances(document);
        }
        survey.showAnnotation(annotation);
      }
    }
    return survey.rows.survey(
        survey.ground.isDark(survey.scannedPaper.isPresent()), survey.scannedPaper);
  }

  private boolean mayAddPrint(PDAnnotation annotation) {
    return annotation.getRectangle() != null
        && !annotation.isHidden()
        && !annotation.isNoView()
        && !isHidden(annotation.getOptionalContent())
        && !rows.contains(
            mapped(grown(annotation.getRectangle().toGeneralPath().getBounds2D(), 1), toPage));
  }

  /** Whether a fill in {@code state} is opaque. */
  static boolean hidesWhatIsBelow(PDGraphicsState state) {
    return state.getNonStrokeAlphaConstant() >= 1
        && state.getSoftMask() == null
        && BlendMode.NORMAL.equals(state.getBlendMode());
  }

  /** Whether {@code shape} covers all of {@code area}, but for rounding errors. */
  static boolean fills(Shape shape, Rectangle2D area) {
    return shape.contains(grown(area, -1));
  }

  private double shareOf(Rectangle2D box) {
    return box.isEmpty()
        ? 0
        : box.getWidth() * box.getHeight() / (sheet.getWidth() * sheet.getHeight());
  }

  @SuppressWarnings("ReferenceEquality")
  private int rgbOf(PDColor colour) throws IOException {
    if (colour != lastColour) {
      boolean isPlain =
          colour.getColorSpace() != null && !(colour.getColorSpace() instanceof PDPattern);
      lastRgb = isPlain ? colour.toRGB() & 0xFFFFFF : MIXED;
      lastColour = colour;
    }
    return lastRgb;
  }

  /** A mark in the colour of the paper can be seen only on top of other print. */
  private void mark(Rectangle2D box, PDColor colour, double opacity, boolean isUpright)
      throws IOException {
    int rgb = rgbOf(colour);
    if (opacity > 0
        && (rgb == MIXED
            || Recolouring.distance(rgb, paper) > 2
            || (paper != Recolouring.WHITE
                && !BlendMode.NORMAL.equals(getGraphicsState().getBlendMode())))) {
      add(box, isUpright);
    }
  }

  private void add(Rectangle2D box, boolean isUpright) {
    Rectangle2D part = clipped(box);
    if (!part.isEmpty()) {
      rows.add(mapped(part, toPage), isUpright);
    }
  }

  @Override
  void onGlyph(Rectangle2D box, Matrix placement) throws IOException {
    PDGraphicsState state = getGraphicsState();
    RenderingMode mode = state.getTextState().getRenderingMode();
    boolean runsAcross = Math.abs(placement.getScaleX()) >= Math.abs(placement.getShearY());
    boolean isUpright = runsAcross == (toPage.getScaleX() != 0);
    if (mode.isFill()) {
      mark(box, state.getNonStrokingColor(), state.getNonStrokeAlphaConstant(), isUpright);
    }
    if (mode.isStroke()) {
      mark(stroked(box), state.getStrokingColor(), state.getAlphaConstant(), isUpright);
    }
  }

  @Override
  void onStroke(Rectangle2D box) throws IOException {
    mark(box, getGraphicsState().getStrokingColor(), getGraphicsState().getAlphaConstant(), true);
  }

  @Override
  void onFill(Path2D shape) throws IOException {
    PDGraphicsState state = getGraphicsState();
    PDColor colour = state.getNonStrokingColor();
    Rectangle2D box = shape.getBounds2D();
    if (shareOf(clipped(box)) >= LARGE && !isInSheerGroup) {
      int rgb = rgbOf(colour);
      if (rgb != MIXED) {
        ground.fill(shape, new Color(rgb), state);
        if (hidesWhatIsBelow(state)
            && fills(shape, sheet)
            && fills(state.getCurrentClippingPath(), sheet)) {
          paper = rgb;
          rows.clear();
        }
      } else if (colour.getColorSpace() instanceof PDPattern patterns
          && patterns.getPattern(colour) instanceof PDShadingPattern pattern
          && pattern.getShading() != null) {
        Matrix placement = Matrix.concatenate(getInitialMatrix(), pattern.getMatrix());
        ground.fill(shape, pattern.getShading().toPaint(placement), state);
      }
    }
    mark(box, colour, state.getNonStrokeAlphaConstant(), true);
  }

  @Override
  public void shadingFill(COSName name) throws IOException {
    PDShading shading = getResources().getShading(name);
    if (shading != null && shareOf(clipped(sheet)) >= LARGE && !isInSheerGroup) {
      PDGraphicsState state = getGraphicsState();
      ground.fill(sheet, shading.toPaint(state.getCurrentTransformationMatrix()), state);
    }
    add(sheet, true);
  }

  @Override
  public void drawImage(PDImage image) throws IOException {
    PDGraphicsState state = getGraphicsState();
    AffineTransform placement = state.getCurrentTransformationMatrix().createAffineTransform();
    Rectangle2D box = PdfImages.placeOf(placement).getBounds2D();
    if (shareOf(clipped(box)) < MOST || isInSheerGroup) {
      add(box, true);
      return;
    }
    PdfImages.prepare(image);
    BufferedImage pixels = PdfImages.decode(image);
    AffineTransform fromPixels = PdfImages.fromPixels(pixels, placement);
    ground.draw(pixels, fromPixels, state);
    Tones tones = Tones.of(pixels);
    // A light picture on a darker page is visible up to its edges.
    if (tones.isPhotograph() || (paper != Recolouring.WHITE && !fills(box, sheet))) {
      add(box, true);
    } else {
      // A scan may have several layers, of which the lowest has the paper.
      scannedPaper = OptionalInt.of(scannedPaper.orElse(tones.paper()));
      BitmapPrint.ofScan(pixels, tones.paper(), fromPixels).forEach(part -> add(part, true));
    }
  }

  @Override
  public void showForm(PDFormXObject form) throws IOException {
    if (!isHidden(form.getOptionalContent())) {
      super.showForm(form);
    }
  }

  @Override
  public void showTransparencyGroup(PDTransparencyGroup group) throws IOException {
    if (isHidden(group.getOptionalContent())
        || getGraphicsState().getNonStrokeAlphaConstant() <= 0) {
      return;
    }
    boolean outer = isInSheerGroup;
    isInSheerGroup |= !hidesWhatIsBelow(getGraphicsState());
    try {
      super.showTransparencyGroup(group);
    } finally {
      isInSheerGroup = outer;
    }
  }
}
