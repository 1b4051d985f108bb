/**
 * The source maps. SyncTeX files are parsed here, because not every TeX installation has the {@code
 * synctex} program, and following the cursor must not start a process for each line. Word matching
 * is the fallback where there is no SyncTeX file, and otherwise narrows SyncTeX's line down to a
 * word. The host searches the sources and the browser page searches the PDF's text, so the host
 * needs no PDF library for this.
 */
package dev.previewnvim.preview.sourcemap;
