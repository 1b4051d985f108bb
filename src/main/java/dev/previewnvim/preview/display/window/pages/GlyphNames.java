package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.formula.PagePrint;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives the characters of the glyphs of TeX's math fonts, which PDFs map badly or not at all. */
final class GlyphNames {
  private static final Map<String, String> SYMBOLS = new HashMap<>();

  /** Matches the end of a name that tells the size of a symbol, or the piece of a tall one. */
  private static final Pattern VARIANT =
      Pattern.compile("([bB]igg?|text|display|tp|bt|ex|mid|wide|wider|widest)$");

  /** Matches ligatures and the italic letters of formulas, which many terminal fonts lack. */
  private static final Pattern STYLED =
      Pattern.compile("[\\x{1D434}-\\x{1D467}\\x{1D6E2}-\\x{1D71B}\\x{210E}ﬀ-ﬄ]");

  static {
    String[] words =
        """
        parenleft ( parenright ) bracketleft [ bracketright ] braceleft { braceright } brace ⎪
        floorleft ⌊ floorright ⌋ ceilingleft ⌈ ceilingright ⌉ angbracketleft ⟨ angbracketright ⟩
        summation ∑ product ∏ coproduct ∐ integral ∫ contintegral ∮ union ⋃ intersection ⋂
        logicaland ⋀ logicalor ⋁ circleplus ⨁ circlemultiply ⨂ radical √ hat ˆ tilde ˜ slash /
        """
            .strip()
            .split("\\s+", -1);
    for (int at = 0; at < words.length; at += 2) {
      SYMBOLS.put(words[at], words[at + 1]);
    }
  }

  private GlyphNames() {}

  /** Returns the character of a glyph, or an empty string if the PDF's mapping is to be used. */
  static String textOf(String name, String font) {
    if (font.contains("MSBM") && name.matches("[A-Z]")) {
      int index = "CHNPQRZ".indexOf(name);
      return index < 0
          ? Character.toString(0x1D538 + name.charAt(0) - 'A')
          : "ℂℍℕℙℚℝℤ".substring(index, index + 1);
    }
    var variant = VARIANT.matcher(name);
    return switch (name) {
      case "vextendsingle" -> "|";
      case "vextenddouble" -> "‖";
      case "vector" -> "\u20d7";
      case "negationslash" -> "\u0338";
      case "mapsto" -> "↦";
      case "prime" -> "′";
      default ->
          name.startsWith("bracehtip")
              ? PagePrint.UNKNOWN
              : variant.find() ? SYMBOLS.getOrDefault(name.substring(0, variant.start()), "") : "";
    };
  }

  /** Returns {@code text} in letters that a terminal can show. */
  static String plain(String text) {
    return STYLED
        .matcher(
            text.replaceAll("[\\p{Cc}\\p{Co}]", PagePrint.UNKNOWN)
                .replaceAll("[\\uFE00-\\uFE0F]", ""))
        .replaceAll(letter -> Normalizer.normalize(letter.group(), Normalizer.Form.NFKC));
  }
}
