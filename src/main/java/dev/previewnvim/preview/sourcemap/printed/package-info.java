/**
 * Reads from a PDF what SyncTeX does not record: how each page is turned, and where and how clearly
 * each letter is drawn.
 */
package dev.previewnvim.preview.sourcemap.printed;
