package dev.previewnvim.preview.display.window.pages;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.geom.GeneralPath;
import java.io.IOException;
import java.util.Map;
import org.apache.pdfbox.pdmodel.font.PDCIDFontType2;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.slf4j.LoggerFactory;

/**
 * Stands in for a composite font that a PDF does not embed, with glyphs from the system's fonts.
 * PDFBox accepts only a font that numbers its glyphs as the PDF does, which Noto CJK does not. This
 * class finds each glyph by its Unicode character instead.
 */
final class SystemGlyphFont extends PDType0Font {
  private static final int UNITS_PER_EM = 1000;
  private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);

  /** The regional form of the Noto CJK fonts for each of Adobe's character collections. */
  private static final Map<String, String> REGIONS =
      Map.of("Japan1", "JP", "GB1", "SC", "CNS1", "TC", "Korea1", "KR");

  private final Font system;

  SystemGlyphFont(PDType0Font missing) throws IOException {
    super(missing.getCOSObject());
    PDFontDescriptor about = missing.getFontDescriptor();
    PDCIDSystemInfo script = missing.getDescendantFont().getCIDSystemInfo();
    String region = REGIONS.getOrDefault(script == null ? "" : "" + script.getOrdering(), "JP");
    // If this family is not installed, Java takes each character from any font that has it.
    String family =
        (about != null && about.isSerif() ? "Noto Serif CJK " : "Noto Sans CJK ") + region;
    system = new Font(family, Font.PLAIN, UNITS_PER_EM);
  }

  /** Whether PDFBox would draw a box or an unrelated glyph for this code of {@code font}. */
  static boolean isNeeded(PDType0Font font, int code) throws IOException {
    if (font.isEmbedded()) {
      return false;
    }
    // If a code's character is unknown, PDFBox takes the code for a glyph's number in its fallback.
    return !font.hasGlyph(code)
        || (font.getDescendantFont() instanceof PDCIDFontType2 used
            && used.getTrueTypeFont().getName().equals("LiberationSans")
            && font.toUnicode(code) == null);
  }

  @Override
  public boolean hasGlyph(int code) {
    String text = toUnicode(code);
    try {
      return text != null && system.canDisplayUpTo(text) < 0;
    } catch (RuntimeException | InternalError | LinkageError e) {
      LoggerFactory.getLogger(SystemGlyphFont.class).debug("this Java has no fonts", e);
      return false;
    }
  }

  private GlyphVector glyphsOf(int code) {
    return system.createGlyphVector(EXACT, toUnicode(code));
  }

  @Override
  public GeneralPath getNormalizedPath(int code) {
    GeneralPath path = new GeneralPath(glyphsOf(code).getOutline());
    path.transform(AffineTransform.getScaleInstance(1, -1));
    return path;
  }

  @Override
  public float getWidthFromFont(int code) {
    return (float) glyphsOf(code).getLogicalBounds().getWidth();
  }

  @Override
  public Matrix getFontMatrix() {
    return Matrix.getScaleInstance(1f / UNITS_PER_EM, 1f / UNITS_PER_EM);
  }
}
