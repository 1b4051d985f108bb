/**
 * Typst. Its root has to be known before it starts, so the scan finds that, and {@code typst watch}
 * starts anew when the document needs another. It prints its long format, the only one with hints
 * and the ends of spans. Jumps and quick pages are in {@code copy}.
 */
package dev.previewnvim.preview.format.typst;
