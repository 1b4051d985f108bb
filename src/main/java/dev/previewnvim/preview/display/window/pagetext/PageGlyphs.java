package dev.previewnvim.preview.display.window.pagetext;

import dev.previewnvim.preview.result.PdfCoordinates;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.font.PDVectorFont;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;

/** Finds the character and the position of each glyph on one page. */
final class PageGlyphs {
  /** The height of the middle of a formula above its baseline, as a fraction of the font size. */
  private static final double AXIS = 0.25;

  /** The signs that TeX's fonts may hang below their origin, and the tall pieces of others. */
  private static final String TALL = "()[]{}⟨⟩⌊⌋⌈⌉|‖/\\√∑∏∐∫∬∭⨌∮⋃⋂⋀⋁⨀⨁⨂⨄⨆⨅⟦⟧⎪↑↓⇑⇓";

  /** A glyph's text, and its outline's box in units of the font size if that is needed. */
  private record Meaning(String text, @Nullable Rectangle2D ink) {}

  private record Font(GlyphNames names, double em, Map<Integer, Meaning> meanings) {}

  private final IdentityHashMap<COSDictionary, Font> fonts = new IdentityHashMap<>();
  private final BitmapFonts bitmapFonts = new BitmapFonts();
  private final AffineTransform flip;

  PageGlyphs(PDPage page) {
    flip = PdfCoordinates.pdfToDisplay(page);
  }

  /** Returns {@code matrix}, followed by the change to points from the page's top left corner. */
  AffineTransform toPage(Matrix matrix) {
    AffineTransform transform = new AffineTransform(flip);
    transform.concatenate(matrix.createAffineTransform());
    return transform;
  }

  /** Reads a glyph. Its text is final only after {@link #decoded}. */
  DrawnGlyph read(Matrix placement, PDFont font, int code, Vector advance) throws IOException {
    Font known =
        fonts.computeIfAbsent(
            font.getCOSObject(),
            unused -> new Font(new GlyphNames(font), BitmapFonts.emOf(font), new HashMap<>()));
    Meaning meaning = known.meanings().get(code);
    if (meaning == null) {
      meaning = meaningOf(font, code, known.names().textOf(code));
      known.meanings().put(code, meaning);
    }
    AffineTransform at = toPage(placement);
    int turns =
        Math.abs(at.getScaleX()) >= Math.abs(at.getShearY())
            ? (at.getScaleX() >= 0 ? 0 : 2)
            : (at.getShearY() > 0 ? 1 : 3);
    if (turns != 0) {
      at.preConcatenate(AffineTransform.getQuadrantRotateInstance(-turns));
    }
    double size = Math.abs(at.getScaleY()) * known.em();
    Point2D origin = at.transform(new Point2D.Double(), null);
    double left = origin.getX();
    double width =
        at.getScaleX() * (font.isVertical() ? font.getWidth(code) / 1000 : advance.getX());
    double baseline = origin.getY();
    Rectangle2D ink = meaning.ink();
    if (ink != null && Accents.isMark(meaning.text())) {
      if (Math.abs(width) < 0.05 * size) {
        left += ink.getX() * at.getScaleX();
        width = ink.getWidth() * at.getScaleX();
      }
    } else if (ink != null) {
      double shift = ink.getCenterY() * at.getScaleY() + AXIS * size;
      baseline += Math.abs(shift) > 0.3 * size ? shift : 0;
    }
    DrawnGlyph glyph =
        new DrawnGlyph(
            meaning.text(),
            font,
            turns,
            Math.abs(at.getShearY()) > 0.2 * at.getScaleX(),
            left + Math.min(width, 0),
            left + Math.max(width, 0),
            baseline,
            size);
    bitmapFonts.note(glyph);
    return glyph;
  }

  /** Returns the glyph with its final text. All of the page's glyphs must have been read. */
  DrawnGlyph decoded(DrawnGlyph glyph) {
    return glyph.font() instanceof PDType3Font ? glyph.withText(bitmapFonts.decode(glyph)) : glyph;
  }

  private static Meaning meaningOf(PDFont font, int code, String text) {
    if (!Accents.isMark(text) && !(text.length() == 1 && TALL.contains(text))) {
      return new Meaning(text, null);
    }
    Rectangle2D ink;
    try {
      ink = font instanceof PDType3Font bitmaps ? boxOf(bitmaps, code) : inkOf(font, code);
    } catch (IOException e) {
      // The text of a glyph is still of use if its outline is damaged.
      ink = null;
    }
    return new Meaning(text, ink == null || ink.isEmpty() ? null : ink);
  }

  /** Returns the box that a bitmap glyph declares, in units of the font size. */
  private static @Nullable Rectangle2D boxOf(PDType3Font font, int code) throws IOException {
    var drawing = font.getCharProc(code);
    var box = drawing == null ? null : drawing.getGlyphBBox();
    return box == null
        ? null
        : font.getFontMatrix()
            .createAffineTransform()
            .createTransformedShape(box.toGeneralPath())
            .getBounds2D();
  }

  /** Returns the box of a glyph's outline in units of the font size, or null if it has none. */
  static @Nullable Rectangle2D inkOf(PDFont font, int code) throws IOException {
    return font instanceof PDVectorFont outlines
            && (font.isEmbedded() || !(font instanceof PDType0Font))
        ? AffineTransform.getScaleInstance(0.001, 0.001)
            .createTransformedShape(outlines.getNormalizedPath(code))
            .getBounds2D()
        : null;
  }
}
