package dev.previewnvim.preview.display.window.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes the TeX formulas of one document as Unicode text. A formula that is too complex is
 * returned as it was written.
 */
public final class UnicodeMath {
  private final Map<String, FormulaMacros.Macro> macros = new HashMap<>();
  private final ToIntFunction<String> width;

  /**
   * Reads the document's macros.
   *
   * @param definitions the TeX of the document's formulas that define macros, in order
   * @param width gives the number of terminal cells of a string
   */
  public UnicodeMath(List<String> definitions, ToIntFunction<String> width) {
    this.width = width;
    definitions.forEach(tex -> macros.putAll(definedIn(tex)));
  }

  private Map<String, FormulaMacros.Macro> definedIn(String tex) {
    Map<String, FormulaMacros.Macro> defined = Map.of();
    try {
      FormulaTokens tokens = new FormulaTokens(tex);
      FormulaMacros reader = new FormulaMacros(tokens, macros);
      defined = reader.defined();
      new FormulaParser(tokens, reader, width, true).parse();
      return defined;
    } catch (FormulaTooComplex e) {
      return defined;
    }
  }

  /** Returns the formula on one line. Matrices and alignments are written as in (a, b; c, d). */
  public String inline(String tex) {
    Atom formula = parse(tex, true);
    return formula == null ? asWritten(tex) : formula.text().strip();
  }

  /**
   * Returns the rows of a display formula, to be printed from the same left edge, or no rows if the
   * formula only defines macros. If the rows would be wider than {@code maxWidth}, each top-level
   * row is written on one line instead, and such a line may still be wider.
   */
  public List<String> display(String tex, int maxWidth) {
    Atom formula = parse(tex, false);
    if (formula != null && formula.box() != null) {
      List<String> lines = formula.box().lines().stream().map(String::stripTrailing).toList();
      if (lines.stream().allMatch(line -> width.applyAsInt(line) <= maxWidth)) {
        return lines.stream().allMatch(String::isEmpty) ? List.of() : lines;
      }
    }
    if (formula == null) {
      formula = parse(tex, true);
    }
    List<String> rows =
        formula == null
            ? List.of(asWritten(tex))
            : formula.rows().isEmpty() ? List.of(formula.text()) : formula.rows();
    return rows.stream().map(String::strip).filter(row -> !row.isEmpty()).toList();
  }

  /**
   * Parses a formula, or returns null if it exceeds a limit on length, nesting or macro expansion.
   */
  private @Nullable Atom parse(String tex, boolean isFlat) {
    try {
      FormulaTokens tokens = new FormulaTokens(tex);
      return new FormulaParser(tokens, new FormulaMacros(tokens, macros), width, isFlat).parse();
    } catch (FormulaTooComplex e) {
      return null;
    }
  }

  private static String asWritten(String tex) {
    return tex.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
  }
}
