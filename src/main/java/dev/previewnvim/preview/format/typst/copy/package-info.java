/**
 * Compiles changed copies of a Typst document. The user's PDF never comes from one.
 *
 * <p>Typst writes no SyncTeX. So a {@code Survey} compiles a copy with invisible markers around
 * each line, and asks where they are.
 *
 * <p>After each key, {@code typst watch} still goes through all of a long document, and holds
 * gigabytes to do so. Quick pages therefore come from a fresh compile of a {@code TypstExcerpt}.
 */
package dev.previewnvim.preview.format.typst.copy;
