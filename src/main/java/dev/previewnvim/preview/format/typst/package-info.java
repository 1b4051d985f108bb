/**
 * Builds Typst documents. The project root must be known before typst starts, so {@code
 * TypstInputs} finds it by scanning the sources, and {@code typst watch} is restarted when the
 * document needs a different root. Diagnostics use typst's long format, the only format with hints
 * and the ends of spans. Jumps and quick pages are in the package {@code copy}, and formulas and
 * figures that are drawn alone in {@code snippet}.
 */
package dev.previewnvim.preview.format.typst;
