/**
 * Typst. Its root has to be known before it starts, so the scan finds that, and {@code typst watch}
 * starts anew when the document needs another. It prints its long format, the only one with hints
 * and the ends of spans. It writes no SyncTeX, so jumps match words.
 */
package dev.previewnvim.preview.format.typst;
