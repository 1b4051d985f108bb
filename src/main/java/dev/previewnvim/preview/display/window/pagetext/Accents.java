package dev.previewnvim.preview.display.window.pagetext;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.font.PDType3Font;

/** Puts accents and negating slashes that are drawn as glyphs of their own onto their bases. */
final class Accents {
  static final String SLASH = "\u0338";

  private static final String SPACING = "`´ˆ˜¯ˉ˘˙¨˚˝ˇ¸˛^~/";
  private static final String COMBINING =
      "\u0300\u0301\u0302\u0303\u0304\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328"
          + "\u0302\u0303\u0338";

  /** The characters that TeX builds with a mark, and that Unicode does not compose. */
  private static final Map<String, String> BUILT =
      Map.of("l\u0337", "ł", "L\u0337", "Ł", "|\u0338", "∤", "‖\u0338", "∦");

  /** How many glyphs may be drawn between an accent and its base. */
  private static final int REACH = 6;

  private Accents() {}

  /** Whether {@code text} is a combining accent of the Latin script or of formulas. */
  static boolean isMark(String text) {
    char first = text.length() == 1 ? text.charAt(0) : ' ';
    return (first >= 0x300 && first <= 0x36F) || (first >= 0x20D0 && first <= 0x20EF);
  }

  /** Returns the combining form of an accent, or an empty string for any other text. */
  private static String markOf(String text) {
    int index = text.length() == 1 ? SPACING.indexOf(text.charAt(0)) : -1;
    return index >= 0 ? COMBINING.substring(index, index + 1) : isMark(text) ? text : "";
  }

  static List<DrawnGlyph> attach(List<DrawnGlyph> drawn) {
    List<DrawnGlyph> glyphs = new ArrayList<>(drawn);
    // TeX draws the outermost of several accents first, so the accents are taken from the end.
    for (int at = glyphs.size() - 1; at >= 0; at--) {
      DrawnGlyph accent = glyphs.get(at);
      String mark = markOf(accent.text());
      int best = mark.isEmpty() ? -1 : baseOf(glyphs, at);
      if (best < 0) {
        continue;
      }
      glyphs.set(at, accent.withText(""));
      for (int other = Math.max(0, at - REACH);
          other <= at + REACH && other < glyphs.size();
          other++) {
        DrawnGlyph base = glyphs.get(other);
        // A wide accent goes on each letter that it covers.
        if (other == best
            || (canBear(base, accent)
                && base.isLevelWith(glyphs.get(best), 0.05)
                && base.overlap(accent) > 0.7 * base.width()
                && accent.width() > 0.7 * accent.size())) {
          glyphs.set(other, base.withText(marked(base.text(), mark)));
        }
      }
    }
    glyphs.removeIf(glyph -> glyph.text().isEmpty());
    return glyphs;
  }

  /** Returns the index of the glyph that lies most under the accent, or -1 if there is none. */
  private static int baseOf(List<DrawnGlyph> glyphs, int at) {
    DrawnGlyph accent = glyphs.get(at);
    // These accents are also ordinary signs, which a neighbour may be kerned into.
    boolean isSign = accent.text().charAt(0) < 0x80;
    int reach = isSign ? 1 : REACH;
    int best = -1;
    double most = 0;
    for (int other = Math.max(0, at - reach);
        other <= at + reach && other < glyphs.size();
        other++) {
      DrawnGlyph base = glyphs.get(other);
      double shared = base.overlap(accent);
      double needed = isSign ? 0.7 : 0.3;
      if (canBear(base, accent)
          && shared > Math.max(most, needed * Math.min(base.width(), accent.width()))) {
        best = other;
        most = shared;
      }
    }
    return best;
  }

  /** A subscript bears no accent of full size. The size of a bitmap font is only an estimate. */
  private static boolean canBear(DrawnGlyph base, DrawnGlyph accent) {
    return !base.text().isBlank()
        && markOf(base.text()).isEmpty()
        && base.size() > (base.font() instanceof PDType3Font ? 0.6 : 0.8) * accent.size()
        && base.isLevelWith(accent, accent.text().equals("/") ? 0.2 : 0.65);
  }

  private static String marked(String base, String mark) {
    String text = base.replace('ı', 'i').replace('ȷ', 'j') + mark;
    return BUILT.getOrDefault(text, Normalizer.normalize(text, Normalizer.Form.NFC));
  }
}
