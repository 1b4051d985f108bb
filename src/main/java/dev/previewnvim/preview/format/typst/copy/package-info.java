/**
 * Compiles modified copies of a Typst document. The user's PDF is never built from such a copy.
 *
 * <p>Typst writes no SyncTeX. To support jumps, a {@code Survey} compiles a copy with invisible
 * markers around each line, and queries the markers' positions.
 *
 * <p>After each keystroke, {@code typst watch} still processes all of a long document, and needs
 * gigabytes of memory to do so. Quick pages therefore come from a fresh compile of a {@code
 * TypstExcerpt}.
 */
package dev.previewnvim.preview.format.typst.copy;
