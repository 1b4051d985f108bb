package dev.previewnvim.preview.display.window.pages;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.text.TextPosition;

/**
 * Finds the characters of one page's glyphs in fonts that TeX embedded as bitmaps. Such a font does
 * not name its characters, so PDFBox reads each glyph's position in the font as a character. The
 * page's bitmaps.js applies the same rules.
 */
final class BitmapFonts {
  /** The characters of the T1 encoding that differ from Latin-1, from each starting position. */
  private static final Map<Integer, String> T1 =
      Map.of(
          13, "‚‹›“”„«»–—",
          25, "ıȷﬀﬁﬂﬃﬄ",
          128, "ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤŢŰŮŸŹŽŻĲİđ§ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ¡¿£",
          215, "Œ",
          247, "œ",
          255, "ß");

  private static final Map<Integer, String> OT1 = Map.of(11, "ﬀﬁﬂﬃﬄıȷ", 25, "ßæœøÆŒØ");

  /** In a font without words, only the bullet of LaTeX's lists is known. */
  private static final Map<Integer, String> SYMBOLS = Map.of(136, "•");

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\x00\\t\\n]]");
  private static final Pattern WORD =
      Pattern.compile("[aeiou][a-z\\p{Cc}]|[a-z\\p{Cc}]([aeiou]|[a-z]{2})");

  /** The positions of OT1's ligatures hold marks in T1 that are never inside a word. */
  private static final Pattern OT1_LIGATURE = Pattern.compile("(?i)[a-z][\\x0b-\\x0f][a-z]");

  private final Map<PDFont, StringBuilder> printed = new HashMap<>();
  private final Map<PDFont, Map<Integer, String>> encodings = new HashMap<>();
  private float end;

  /** Notes a glyph. All of the page's glyphs must be noted before the first is decoded. */
  void note(TextPosition glyph) {
    if (glyph.getFont() instanceof PDType3Font font) {
      boolean apart = Math.abs(glyph.getXDirAdj() - end) > 0.15 * Math.abs(glyph.getXScale());
      printed
          .computeIfAbsent(font, unused -> new StringBuilder())
          .append(apart ? " " : "")
          .append(glyph.getUnicode());
    }
    end = glyph.getXDirAdj() + glyph.getWidthDirAdj();
  }

  String decode(TextPosition glyph) {
    String read = glyph.getUnicode();
    StringBuilder text = printed.get(glyph.getFont());
    if (text != null && read.length() == 1) {
      var encoding = encodings.computeIfAbsent(glyph.getFont(), unused -> encodingOf(text));
      for (var row : encoding.entrySet()) {
        int at = read.charAt(0) - row.getKey();
        if (at >= 0 && at < row.getValue().length()) {
          return row.getValue().substring(at, at + 1);
        }
      }
    }
    return read;
  }

  /**
   * Guesses a font's encoding from all that the page prints in it. A font that yields no control
   * character may be right as it is.
   */
  private static Map<Integer, String> encodingOf(CharSequence text) {
    if (!CONTROL.matcher(text).find()) {
      return Map.of();
    }
    if (!WORD.matcher(text).find()) {
      return SYMBOLS;
    }
    return OT1_LIGATURE.matcher(text).find() ? OT1 : T1;
  }
}
