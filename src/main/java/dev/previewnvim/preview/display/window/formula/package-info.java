/**
 * Writes formulas as Unicode text, for a window that shows a document without pictures.
 *
 * <p>{@code FormulaTokens} splits the TeX, {@code FormulaMacros} expands it, and {@code
 * FormulaParser} turns it into a list of {@code Atom}s. An atom has its text on one line, and a
 * {@code TextBox} as well if it contains a matrix. {@code AtomSpacing} joins atoms and adds the
 * spaces and parentheses that keep the meaning. The symbols are those of the bundled KaTeX.
 *
 * <p>{@code MathNotations} translates other notations into TeX first.
 *
 * <p>{@code LinearText} reads formulas back from a {@code PagePrint}, the glyphs and rules of a
 * typeset page. {@code PrintedSymbols} joins glyphs, {@code PrintedRules} finds fractions and
 * roots, and {@code PrintedRows} finds rows, scripts and limits.
 */
package dev.previewnvim.preview.display.window.formula;
