/**
 * Typst. Its root has to be known before it starts, so the scan finds that, and {@code typst watch}
 * starts anew when the document needs another. It prints its long format, the only one with hints
 * and the ends of spans.
 *
 * <p>It writes no SyncTeX. So a {@code Survey} compiles a copy with invisible markers around each
 * line, and asks where they are. The user's PDF never comes from that copy.
 *
 * <p>{@code typst watch} still goes through a whole long document after each key, and holds
 * gigabytes to do so. Quick pages therefore come from a fresh compile of a {@code TypstExcerpt}.
 */
package dev.previewnvim.preview.format.typst;
