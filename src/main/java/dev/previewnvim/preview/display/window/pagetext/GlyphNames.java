package dev.previewnvim.preview.display.window.pagetext;

import dev.previewnvim.preview.display.window.formula.MathAlphabet;
import dev.previewnvim.preview.display.window.formula.PagePrint;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDSimpleFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.font.encoding.GlyphList;
import org.apache.pdfbox.pdmodel.font.encoding.SymbolEncoding;
import org.jspecify.annotations.Nullable;

/**
 * Gives the characters of one font's glyphs. PDFs map the glyphs of TeX's math fonts badly or not
 * at all, so their names count for more than the PDF's mapping.
 */
final class GlyphNames {
  /** Matches the end of a name that tells the size of a symbol, or the piece of a tall one. */
  private static final Pattern VARIANT =
      Pattern.compile("([bB]igg?|text|display|tp|bt|ex|mid|wide|wider|widest)$");

  private static final Pattern MATH =
      Pattern.compile(
          "(?i)CMMI|CMB?SY|LMMath|MSAM|EUR[MB]|PazoMath|[tp]xb?(mi|sy)|MTMI|MTSY|StandardSym"
              + "|(^|\\+)Symbol$");
  private static final Pattern EXTENSION =
      Pattern.compile("(?i)CMEX|EUEX|MTEX|MathExtension|[tp]xb?ex");
  private static final Pattern AMS_A = Pattern.compile("(?i)MSAM|[tp]xb?sya");
  private static final Pattern AMS_B = Pattern.compile("(?i)MSBM|[tp]xb?syb");
  private static final Pattern LASY = Pattern.compile("(?i)(^|\\+)LASY");
  private static final Pattern SCRIPT =
      Pattern.compile("(?i)CMB?SY|LMMathSymbols|EUS[MB]|rsfs|[tp]xb?sys?$");
  private static final Pattern FRAKTUR = Pattern.compile("(?i)EUF[MB]|[tp]xb?mia$");
  private static final Pattern DOUBLE_STRUCK =
      Pattern.compile("(?i)MSBM|[tp]xb?syb|Blackboard|(^|\\+)(bbm|bbold|dsrom|dsss)\\d");

  /** Matches the fonts whose glyphs are the lines and arrowheads of diagrams. */
  private static final Pattern DRAWING =
      Pattern.compile("(?i)(^|\\+)(LINEW?10|LCIRCLEW?10|XY[A-Z]{4}(10|11|12|-Medium))");

  /** The Greek letters that the italic alphabet ends with, which NFKC would turn into others. */
  private static final String GREEK_VARIANTS = "ϵϑϰϕϱϖ";

  private final PDFont font;
  private final String family;
  private final Map<String, String> ownNames;
  private final boolean isMath;
  private final MathAlphabet alphabet;
  private final boolean isRenumbered;
  private final @Nullable String bitmapSigns;

  GlyphNames(PDFont font) {
    this.font = font;
    family = String.valueOf(font.getName());
    ownNames =
        is(AMS_A)
            ? TexGlyphs.AMS_A
            : is(AMS_B) ? TexGlyphs.AMS_B : is(LASY) ? TexGlyphs.LASY : Map.of();
    isMath = is(MATH);
    alphabet =
        is(DOUBLE_STRUCK)
            ? MathAlphabet.DOUBLE_STRUCK
            : is(SCRIPT)
                ? MathAlphabet.SCRIPT
                : is(FRAKTUR) ? MathAlphabet.FRAKTUR : MathAlphabet.PLAIN;
    isRenumbered = font instanceof PDType3Font bitmaps && BitmapFonts.isRenumbered(bitmaps);
    bitmapSigns = font instanceof PDType3Font ? BitmapMath.signsOf(font) : null;
  }

  /** Whether the font is one of those that hold the pieces of tall delimiters. */
  static boolean hasPieces(PDFont font) {
    return font instanceof PDType3Font
        ? BitmapMath.hasPieces(font)
        : EXTENSION.matcher(String.valueOf(font.getName())).find();
  }

  private boolean is(Pattern kind) {
    return kind.matcher(family).find();
  }

  /**
   * Returns the text of a glyph, which is empty for a part of a drawing. A bitmap font that names
   * no character gives the glyph's position, for {@link BitmapFonts} to decode.
   */
  String textOf(int code) {
    String name =
        font instanceof PDSimpleFont simple && simple.getEncoding() != null
            ? simple.getEncoding().getName(code)
            : ".notdef";
    if (bitmapSigns != null && code < 128) {
      String sign =
          Character.toString(bitmapSigns.codePointAt(bitmapSigns.offsetByCodePoints(0, code)));
      return sign.equals(PagePrint.UNKNOWN) ? "" : sign;
    }
    String named = byName(name);
    if (named != null) {
      return named;
    }
    String mapped = font.toUnicode(code);
    if (font instanceof PDType3Font) {
      return ofBitmap(name, code, mapped);
    }
    if (is(DRAWING)) {
      return "";
    }
    if (mapped == null) {
      return isAtItsPosition(name, code) ? plain(Character.toString(code)) : PagePrint.UNKNOWN;
    }
    return mapped.length() == 1 && "\t\n\r".contains(mapped)
        ? " "
        : plain(mapped.length() == 1 ? publicFormOf(mapped.charAt(0)) : mapped);
  }

  private String ofBitmap(String name, int code, @Nullable String mapped) {
    String position = Character.toString(code);
    // dvips names a glyph by its position in base 36, which may happen to spell "AE" or "CR".
    String dvipsName =
        (char) ('A' + code / 36) + Integer.toString(code % 36, 36).toUpperCase(Locale.ROOT);
    if (name.equals(dvipsName)) {
      return position;
    }
    if (mapped != null) {
      return mapped.equals(position) ? position : plain(mapped);
    }
    // Some programs renumber the glyphs, but keep the former position as the name.
    if (name.matches("1\\d\\d|\\d\\d")) {
      return Character.toString(Integer.parseInt(name));
    }
    if (isRenumbered) {
      return PagePrint.UNKNOWN;
    }
    // A recent dvips names the glyphs of its bitmap fonts, but not the fonts.
    return TexGlyphs.AMS_A.getOrDefault(name, TexGlyphs.AMS_B.getOrDefault(name, position));
  }

  private @Nullable String byName(String name) {
    if (alphabet != MathAlphabet.PLAIN && name.matches("[A-Za-z]")) {
      return alphabet.apply(name);
    }
    if (alphabet == MathAlphabet.DOUBLE_STRUCK && name.equals("one")) {
      return alphabet.apply("1");
    }
    if (name.startsWith("bracehtip")) {
      return "";
    }
    var variant = VARIANT.matcher(name);
    String text = ownNames.get(name);
    text = text == null && isMath ? TexGlyphs.MATH.get(name) : text;
    text = text == null ? TexGlyphs.COMMON.get(name) : text;
    return text == null && variant.find()
        ? TexGlyphs.SIZED.get(name.substring(0, variant.start()))
        : text;
  }

  /**
   * Whether an unmapped glyph is the Latin-1 character of its position. That is likely in a font
   * that has no names, or names that only repeat the positions, unless it was numbered from 1.
   */
  private boolean isAtItsPosition(String name, int code) {
    return font instanceof PDSimpleFont
        && !isMath
        && (name.equals(".notdef")
            ? font.getCOSObject().getInt(COSName.FIRST_CHAR, ' ') >= ' '
            : name.matches("(?i)(c|g|char)0*(%d|%x)".formatted(code, code)));
  }

  /** Replaces the private codes of Adobe's small capitals and of the Symbol font in Windows. */
  private String publicFormOf(char letter) {
    if (letter >= 0xF721 && letter <= 0xF7FF) {
      return Character.toString(letter - 0xF700);
    }
    String symbol =
        letter >> 8 == 0xF0 && family.contains("Symbol")
            ? GlyphList.getAdobeGlyphList()
                .toUnicode(SymbolEncoding.INSTANCE.getName(letter & 0xFF))
            : null;
    return symbol == null ? String.valueOf(letter) : symbol;
  }

  /**
   * Returns {@code text} in letters that a terminal can show. Many terminal fonts lack ligatures
   * and the italic letters of formulas.
   */
  static String plain(String text) {
    StringBuilder plain = new StringBuilder();
    for (int point : text.codePoints().toArray()) {
      int type = Character.getType(point);
      if (type == Character.CONTROL
          || type == Character.PRIVATE_USE
          || type == Character.SURROGATE
          || point == 0xFFFF) {
        plain.append(PagePrint.UNKNOWN);
      } else if (type == Character.SPACE_SEPARATOR) {
        plain.append(' ');
      } else if (point >= 0x1D716 && point <= 0x1D71B) {
        plain.append(GREEK_VARIANTS.charAt(point - 0x1D716));
      } else if ((point >= 0x1D434 && point <= 0x1D467)
          || (point >= 0x1D6E2 && point <= 0x1D715)
          || (point >= 'ﬀ' && point <= 'ﬄ')
          || point == 0x210E
          || point == 0x1D6A4
          || point == 0x1D6A5) {
        plain.append(Normalizer.normalize(Character.toString(point), Normalizer.Form.NFKC));
      } else if (point < 0xFE00 || point > 0xFE0F) {
        plain.appendCodePoint(point);
      }
    }
    return plain.toString();
  }
}
