/**
 * The source maps. SyncTeX files are parsed here, because not every TeX installation has the {@code
 * synctex} program, and following the cursor must not start a process for each line. Word matching
 * is the fallback where there is no SyncTeX file, and otherwise narrows SyncTeX's line down to a
 * word. Where SyncTeX gives only the pages of a line, as for a slide, the host reads the text of
 * those pages. Where the pages are unknown too, the display searches the PDF.
 */
package dev.previewnvim.preview.sourcemap;
