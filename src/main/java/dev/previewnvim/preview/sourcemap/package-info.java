/**
 * The source maps. SyncTeX is parsed here, because not every TeX has the {@code synctex} program,
 * and following the cursor must not start a process for each line. Words are matched where there is
 * no SyncTeX, and to narrow its line down to a word. The host has the sources and the page has the
 * PDF's text, so each searches its own side, and the host needs no PDF library.
 */
package dev.previewnvim.preview.sourcemap;
