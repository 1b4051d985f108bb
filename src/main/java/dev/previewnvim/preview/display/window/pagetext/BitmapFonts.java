package dev.previewnvim.preview.display.window.pagetext;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;

/**
 * Finds the characters of one page's glyphs in fonts that TeX embedded as bitmaps. Such a font does
 * not name its characters, so PDFBox reads each glyph's position in the font as a character. The
 * page's bitmaps.js tells the encodings apart by the same rules.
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

  private static final Map<Integer, String> OT1 =
      Map.of(0, "ΓΔΘΛΞΠΣΥΦΨΩﬀﬁﬂﬃﬄıȷ`´ˇ˘¯˚¸ßæœøÆŒØ", 34, "”", 92, "“", 123, "–—˝˜¨");

  /**
   * The common characters of TS1, the encoding of LaTeX's text symbols, that differ from Latin-1,
   * from each starting position.
   */
  private static final Map<Integer, String> TS1 =
      Map.of(
          24, "←→", 61, "−", 87, "Ω", 132, "†‡‖‰•℃", 151, "™", 155, "№", 191, "€", 214, "×", 246,
          "÷");

  /**
   * The table for a font whose encoding cannot be told, because the page prints no word in it. Only
   * position 136 is translated, since that is nearly always the bullet of a LaTeX list.
   */
  private static final Map<Integer, String> UNKNOWN = Map.of(136, "•");

  /** Matches a text that has only the positions of common TS1 symbols. */
  private static final Pattern ONLY_SYMBOLS =
      Pattern.compile("[ $'*=W\\x18\\x19\\x84-\\x89\\x97\\x9b\\xa2-\\xbf\\xd6\\xf6]*");

  /** A minus sign is wider than this share of the font size, and a typewriter's "=" is narrower. */
  private static final double MINUS_WIDTH = 0.7;

  /** The usual width of a glyph, as a share of the font size. */
  private static final double AVERAGE_WIDTH = 0.58;

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\x00\\t\\n]]");
  private static final Pattern WORD =
      Pattern.compile("[aeiou][a-z\\p{Cc}]|[a-z\\p{Cc}]([aeiou]|[a-z]{2})");

  /**
   * Matches a glyph from position 11 to 15 between two letters, which shows that a font is in OT1,
   * TeX's original encoding. OT1 has ligatures such as "fi" at those positions. T1 has accents and
   * quotation marks there, which do not stand inside a word.
   */
  private static final Pattern OT1_LIGATURE = Pattern.compile("(?i)[a-z][\\x0b-\\x0f][a-z]");

  private final Map<PDFont, StringBuilder> printed = new HashMap<>();
  private final Map<PDFont, Map<Integer, String>> encodings = new HashMap<>();
  private final Set<PDFont> fontsWithMinus = new HashSet<>();

  /** Whether the page prints small letters in any bitmap font. */
  private boolean hasBitmapLetters;

  private double end;

  /** Notes a glyph. All of the page's glyphs must be noted before the first is decoded. */
  void note(DrawnGlyph glyph) {
    if (glyph.font() instanceof PDType3Font font) {
      boolean apart = Math.abs(glyph.left() - end) > 0.15 * glyph.size();
      printed
          .computeIfAbsent(font, unused -> new StringBuilder())
          .append(apart ? " " : "")
          .append(glyph.text());
      hasBitmapLetters |= glyph.text().chars().anyMatch(c -> c >= 'a' && c <= 'z');
      if (glyph.text().equals("=") && glyph.width() > MINUS_WIDTH * glyph.size()) {
        fontsWithMinus.add(font);
      }
    }
    end = glyph.right();
  }

  String decode(DrawnGlyph glyph) {
    String read = glyph.text();
    StringBuilder text = printed.get(glyph.font());
    if (text != null && read.length() == 1) {
      var encoding = encodings.computeIfAbsent(glyph.font(), font -> encodingOf(font, text));
      for (var row : encoding.entrySet()) {
        int at = read.charAt(0) - row.getKey();
        if (at >= 0 && at < row.getValue().length()) {
          return GlyphNames.plain(row.getValue().substring(at, at + 1));
        }
      }
    }
    return GlyphNames.plain(read);
  }

  /**
   * Returns the size of a font's letters as a multiple of the size that the page sets. That is 1,
   * except for the bitmaps of dvips, which are measured in pixels.
   */
  static double emOf(PDFont font) {
    if (!(font instanceof PDType3Font)) {
      return 1;
    }
    double width =
        Math.abs(font.getFontMatrix().getScaleX())
            * BitmapMath.widthsOf(font).values().stream()
                .mapToDouble(each -> each)
                .average()
                .orElse(0);
    return width > 2 || (width > 0 && width < 0.1) ? width / AVERAGE_WIDTH : 1;
  }

  /**
   * Whether the font's glyphs are numbered in the order of their first use, as old versions of
   * Ghostscript did. Their positions then tell nothing. Such a font has a glyph at each of its
   * first positions, and differs from a complete font of text in the widths of the small letters.
   */
  static boolean isRenumbered(PDType3Font font) {
    int last = Math.min(31, font.getCOSObject().getInt(COSName.LAST_CHAR, 0));
    if (last < 1
        || IntStream.rangeClosed(1, last).anyMatch(code -> font.getCharProc(code) == null)) {
      return false;
    }
    Map<Integer, Double> widths = BitmapMath.widthsOf(font);
    return widths.getOrDefault((int) 'm', 0.0) < widths.getOrDefault((int) 'i', 0.0)
        || !IntStream.rangeClosed('a', 'z').allMatch(widths::containsKey)
        || !Objects.equals(widths.get((int) 'b'), widths.get((int) 'p'));
  }

  /**
   * Guesses a font's encoding from all that the page prints in it. A font of text that yields no
   * control character may be right as it is.
   */
  private Map<Integer, String> encodingOf(PDFont font, CharSequence text) {
    boolean hasControl = CONTROL.matcher(text).find();
    if (ONLY_SYMBOLS.matcher(text).matches()) {
      // TS1 has its minus, times and euro signs where T1 has "=", "Ö" and "£". On a page whose text
      // is in bitmap fonts too, such a glyph may well be T1 in another style, and is left alone.
      boolean hasSymbol = text.chars().anyMatch(c -> c > '~') || fontsWithMinus.contains(font);
      return hasControl || (hasSymbol && !hasBitmapLetters) ? TS1 : Map.of();
    }
    if (!hasControl) {
      return Map.of();
    }
    if (!WORD.matcher(text).find()) {
      return UNKNOWN;
    }
    return OT1_LIGATURE.matcher(text).find() ? OT1 : T1;
  }
}
