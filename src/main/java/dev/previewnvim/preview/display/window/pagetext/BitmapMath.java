package dev.previewnvim.preview.display.window.pagetext;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the math fonts of Computer Modern where they are embedded as bitmaps, as in old
 * papers. Such a font has no name, but the widths of its glyphs give it away.
 */
final class BitmapMath {
  /** A font's characters and their widths in hundredths of its size, by their positions. */
  private static final class MathFont {
    final String signs;
    final int[] widths;

    MathFont(String signs, String widths) {
      this.signs = signs;
      this.widths =
          Arrays.stream(widths.strip().split("\\s+", -1)).mapToInt(Integer::parseInt).toArray();
    }
  }

  private static final MathFont SYMBOLS =
      new MathFont(
          "−·×∗÷⋄±∓⊕⊖⊗⊘⊙◯∘•≍≡⊆⊇≤≥⪯⪰∼≈⊂⊃≪≫≺≻←→↑↓↔↗↘≃⇐⇒⇑⇓⇔↖↙∝′∞∈∋△▽\u0338↦∀∃¬∅ℜℑ⊤⊥"
              + "ℵ𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵∪∩⊎∧∨⊢⊣⌊⌋⌈⌉{}⟨⟩|‖↕⇕\\≀√⨿∇∫⊔⊓⊑⊒§†‡¶♣♢♡♠",
          """
              78 28 78 50 78 50 78 78 78 78 78 78 78 100 50 50 78 78 78 78 78 78 78 78 78 78 78 78
              100 100 78 78 100 100 50 50 100 100 100 78 100 100 61 61 100 100 100 78 28 100 67 67
              89 89 0 0 56 56 67 50 72 72 78 78 61 80 66 53 77 53 72 59 84 54 68 76 69 120 82 80
              70 82 85 60 54 62 61 99 71 67 72 67 67 67 67 67 61 61 44 44 44 44 50 50 39 39 28 50
              50 61 50 28 83 75 83 42 67 67 78 78 44 44 44 61 78 78 78 78
              """);

  private static final MathFont ITALIC =
      new MathFont(
          "ΓΔΘΛΞΠΣΥΦΨΩαβγδϵζηθικλμνξπρστυϕχψωεϑϖϱςφ↼↽⇀⇁↪↩▷◁0123456789.,</>⋆"
              + "∂ABCDEFGHIJKLMNOPQRSTUVWXYZ♭♮♯⌣⌢ℓabcdefghijklmnopqrstuvwxyzıȷ℘\u20d7\u0361",
          """
              62 83 76 69 74 83 78 58 67 61 77 64 56 52 44 40 44 50 47 35 58 58 60 49 44 57 52 57
              44 54 60 62 65 62 47 59 83 52 36 65 100 100 100 100 28 28 50 50 50 50 50 50 50 50 50
              50 50 50 28 28 78 50 78 50 53 75 76 71 83 74 64 79 83 44 55 85 68 97 80 76 64 79 76
              61 58 68 58 94 83 58 68 39 39 39 100 100 42 53 43 43 52 46 49 48 58 34 41 52 30 88
              60 48 50 45 45 47 36 57 48 72 57 49 46 32 38 64 50 28
              """);

  private static final MathFont EXTENSION =
      new MathFont(
          "()[]⌊⌋⌈⌉{}⟨⟩|‖/\\()()[]⌊⌋⌈⌉{}⟨⟩/\\()[]⌊⌋⌈⌉{}⟨⟩/\\/\\()[][][]{}{}{}⎪|"
              + "()()⟨⟩⨆⨆∮∮⨀⨀⨁⨁⨂⨂∑∏∫⋃⋂⨄⋀⋁∑∏∫⋃⋂⨄⋀⋁∐∐ˆˆˆ˜˜˜[]⌊⌋⌈⌉{}√√√√√√√‖↑↓����⇑⇓",
          """
              46 46 42 42 47 47 47 47 58 58 47 47 33 56 58 58 60 60 74 74 53 53 58 58 58 58 75 75
              75 75 104 104 79 79 58 58 64 64 64 64 80 80 80 80 128 128 81 81 88 88 67 67 67 67 67
              67 89 89 89 89 89 89 89 67 88 88 88 88 61 61 83 111 47 56 111 151 111 151 111 151
              106 94 47 83 83 83 83 83 144 128 56 111 111 111 111 111 94 128 56 100 144 56 100 144
              47 47 53 53 53 53 67 67 100 100 100 100 106 106 106 78 67 67 45 45 45 45 78 78
              """);

  /** How far a width may be from the expected one, in hundredths of the font size. */
  private static final double TOLERANCE = 3;

  /**
   * Fewer different widths than this would fit many fonts. It takes twice as many to overrule a
   * PDF's own mapping.
   */
  private static final int MIN_WIDTHS = 4;

  private BitmapMath() {}

  /** Returns the font's 128 characters, or null if it is not known to be a math font. */
  static @Nullable String signsOf(PDFont font) {
    Map<Integer, Double> widths = widthsOf(font);
    for (MathFont known : List.of(SYMBOLS, ITALIC, EXTENSION)) {
      if (fits(
          widths,
          known.widths,
          font.getCOSObject().containsKey(COSName.TO_UNICODE) ? 2 * MIN_WIDTHS : MIN_WIDTHS)) {
        return known.signs;
      }
    }
    return null;
  }

  static boolean hasPieces(PDFont font) {
    return fits(widthsOf(font), EXTENSION.widths, MIN_WIDTHS);
  }

  /** Returns the widths that are not zero, by their positions and in the font's own unit. */
  static Map<Integer, Double> widthsOf(PDFont font) {
    Map<Integer, Double> widths = new HashMap<>();
    COSArray given = font.getCOSObject().getCOSArray(COSName.WIDTHS);
    int first = font.getCOSObject().getInt(COSName.FIRST_CHAR, 0);
    for (int at = 0; given != null && at < Math.min(given.size(), 256); at++) {
      if (given.getObject(at) instanceof COSNumber width && width.floatValue() > 0) {
        widths.put(first + at, (double) width.floatValue());
      }
    }
    return widths;
  }

  /**
   * Whether the widths equal the known ones times a factor, plus a constant. The constant is needed
   * since the glyphs of a small size of a font are all a little wider.
   */
  private static boolean fits(Map<Integer, Double> widths, int[] known, int leastWidths) {
    if (widths.keySet().stream().anyMatch(code -> code < 0 || code >= known.length)
        || widths.keySet().stream().map(code -> known[code]).distinct().count() < leastWidths) {
      return false;
    }
    double knownMean = widths.keySet().stream().mapToInt(code -> known[code]).average().orElse(0);
    double mean = widths.values().stream().mapToDouble(width -> width).average().orElse(0);
    double covariance = 0;
    double variance = 0;
    for (var glyph : widths.entrySet()) {
      double deviation = known[glyph.getKey()] - knownMean;
      covariance += deviation * (glyph.getValue() - mean);
      variance += deviation * deviation;
    }
    double slope = covariance / variance;
    double proportion = slope * knownMean / mean;
    return proportion > 0.75
        && proportion < 1.05
        && widths.entrySet().stream()
            .allMatch(
                glyph ->
                    Math.abs((glyph.getValue() - mean) / slope + knownMean - known[glyph.getKey()])
                        < TOLERANCE);
  }
}
