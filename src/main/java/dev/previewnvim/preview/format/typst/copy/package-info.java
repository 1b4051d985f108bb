/**
 * Compiles modified copies of a Typst document. The user's PDF is never built from a modified text.
 *
 * <p>Typst writes no SyncTeX. To support jumps, a {@code Survey} compiles a copy with invisible
 * markers around each line, and queries the markers' positions.
 *
 * <p>After each keystroke, {@code typst watch} still processes all of a long document, and needs
 * gigabytes of memory to do so. Quick pages therefore come from a compile of a {@code
 * TypstExcerpt}.
 *
 * <p>While the user types, {@code ResidentTypst} keeps a typst that compiles the excerpt, or all of
 * a short document, without starting anew.
 */
package dev.previewnvim.preview.format.typst.copy;
