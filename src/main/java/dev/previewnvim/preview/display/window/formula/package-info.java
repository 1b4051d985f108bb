/**
 * Writes formulas as Unicode text, for a window that shows a document without pictures.
 *
 * <p>{@code FormulaTokens} splits the TeX, {@code FormulaMacros} expands it, and {@code
 * FormulaParser} turns it into a list of {@code Atom}s. An atom has its text on one line, and a
 * {@code TextBox} as well if it contains a matrix. {@code AtomSpacing} joins atoms and adds the
 * spaces and parentheses that keep the meaning. The symbols are those of the bundled KaTeX.
 *
 * <p>{@code MathNotations} translates other notations into TeX first.
 */
package dev.previewnvim.preview.display.window.formula;
