package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.graphics.Rasters;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Draws a page, and traces its photographs in a {@link PhotoMask}. What is drawn over a photograph
 * stays inside the mask, since its colour was chosen to be read there. Only a pale box or a bitmap
 * of print takes its place out of the mask again.
 */
abstract class PhotoTracingDrawer extends PageDrawer {
  /**
   * The least side in points of a box that covers a photograph. A thinner one may be a scale bar.
   */
  private static final double MIN_BOX = 12;

  /** The opacity below which a photograph is a watermark, and is recoloured with the paper. */
  private static final double MIN_OPACITY = 0.5;

  private final @Nullable PhotoMask mask;
  private @Nullable Graphics2D pageGraphics;

  /**
   * The opacity of the enclosing groups. It is 0 in a pattern or soft mask, which is not traced.
   */
  private double groupOpacity = 1;

  private boolean hasPainted;

  PhotoTracingDrawer(PageDrawerParameters parameters, @Nullable PhotoMask mask) throws IOException {
    super(parameters);
    this.mask = mask;
  }

  /** Must be called before the page's first operator or annotation. */
  final void startTracing() {
    pageGraphics = getGraphics();
    if (mask != null) {
      mask.setTransform(pageGraphics.getTransform());
    }
  }

  /** Notes that PDFBox really paints the current object, which it does not in a hidden layer. */
  final void notePainting() {
    hasPainted = true;
  }

  private double opacity() {
    return groupOpacity * getGraphicsState().getNonStrokeAlphaConstant();
  }

  @Override
  public void showTransparencyGroup(PDTransparencyGroup group) throws IOException {
    if (mask == null || group.getBBox() == null) {
      super.showTransparencyGroup(group);
      return;
    }
    double outer = groupOpacity;
    AffineTransform toTile = mask.transform();
    AffineTransform shifted = new AffineTransform(toTile);
    shifted.translate(0, -sagOf(group, Math.sqrt(Math.abs(toTile.getDeterminant()))));
    groupOpacity = opacity();
    mask.setTransform(shifted);
    try {
      super.showTransparencyGroup(group);
    } finally {
      groupOpacity = outer;
      mask.setTransform(toTile);
    }
  }

  /**
   * Returns how many points too low PDFBox draws a group. It rounds the height of the group's
   * bitmap up, fills the bitmap from the bottom, and places it by its top.
   */
  private double sagOf(PDTransparencyGroup group, double scale) {
    Matrix placement =
        Matrix.concatenate(getGraphicsState().getCurrentTransformationMatrix(), group.getMatrix());
    Area shown = new Area(group.getBBox().transform(placement));
    shown.intersect(getGraphicsState().getCurrentClippingPath());
    Rectangle2D box = shown.getBounds2D();
    return (Math.floor(box.getMaxY() * scale) + 1 - Math.floor(box.getY() * scale)) / scale
        - box.getHeight();
  }

  @Override
  protected void processSoftMask(PDTransparencyGroup group) throws IOException {
    double outer = groupOpacity;
    groupOpacity = 0;
    try {
      super.processSoftMask(group);
    } finally {
      groupOpacity = outer;
    }
  }

  /** PDFBox draws the cell of a tiling pattern in here. */
  @Override
  protected Paint getPaint(PDColor color) throws IOException {
    double outer = groupOpacity;
    groupOpacity = 0;
    try {
      return super.getPaint(color);
    } finally {
      groupOpacity = outer;
      notePainting();
    }
  }

  @Override
  public void fillPath(int windingRule) throws IOException {
    if (mask == null || mask.isEmpty() || opacity() < 1) {
      super.fillPath(windingRule);
      return;
    }
    Rectangle2D box = getLinePath().getBounds2D();
    boolean isBox =
        Math.min(box.getWidth(), box.getHeight()) >= MIN_BOX
            && PdfSurvey.fills(getLinePath(), box)
            && PdfSurvey.hidesWhatIsBelow(getGraphicsState());
    hasPainted = false;
    super.fillPath(windingRule);
    if (isBox
        && hasPainted
        && getGraphics().getPaint() instanceof Color colour
        && Rasters.luma(colour.getRGB()) > 200) {
      mask.cover(box, getGraphicsState().getCurrentClippingPath());
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void drawImage(PDImage image) throws IOException {
    hasPainted = false;
    super.drawImage(image);
    if (mask == null || !hasPainted || image.isStencil() || opacity() < MIN_OPACITY) {
      return;
    }
    PDGraphicsState state = getGraphicsState();
    AffineTransform placement = state.getCurrentTransformationMatrix().createAffineTransform();
    Shape place = PdfImages.placeOf(placement);
    Shape clip = state.getCurrentClippingPath();
    if (!place.intersects(clip.getBounds2D())) {
      return;
    }
    BufferedImage pixels = PdfImages.decode(image);
    boolean hasAlpha = pixels.getColorModel().hasAlpha();
    if (!Tones.of(pixels).isPhotograph()) {
      if (!hasAlpha && PdfSurvey.hidesWhatIsBelow(state)) {
        mask.cover(place, clip);
      }
    } else if (hasAlpha) {
      mask.add(pixels, placement, clip);
    } else if (state.getSoftMask() != null && getGraphics() == pageGraphics) {
      // A soft mask's paint is in the pixels of the page, and so does not fit inside a group.
      mask.add(place, getNonStrokingPaint(), clip);
    } else {
      mask.add(place, new Color(0, 0, 0, (float) Math.min(1, opacity())), clip);
    }
  }
}
