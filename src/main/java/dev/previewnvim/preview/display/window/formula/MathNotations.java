package dev.previewnvim.preview.display.window.formula;

import org.jsoup.nodes.Element;

/** Translates other notations for formulas into TeX. */
public final class MathNotations {
  private MathNotations() {}

  /**
   * Returns TeX for a formula in AsciiMath or in Typst's math syntax. One best-effort translator
   * serves both, and what it does not know stays as written.
   */
  public static String fromAscii(String source) {
    try {
      return new AsciiFormula(source).translate();
    } catch (FormulaTooComplex e) {
      return source;
    }
  }

  /** Returns TeX for a MathML math element: its TeX annotation if it has one, or a translation. */
  public static String fromMathMl(Element math) {
    for (Element annotation : math.getElementsByTag("annotation")) {
      if (annotation.attr("encoding").equalsIgnoreCase("application/x-tex")) {
        return annotation.wholeText().strip();
      }
    }
    try {
      return MathMlFormula.translate(math, 0);
    } catch (FormulaTooComplex e) {
      return AsciiWords.escape(math.text());
    }
  }
}
