/**
 * The page that shows results in the browser, and its server. Each {@code Tab} is sent only what
 * differs from its current content. A compiler's output files are copied into memory, so that a tab
 * never sees them half-written. Scripts in a framed HTML document never see the page's token.
 * Scripts in Markdown are blocked twice: by the sanitizer, and by a content security policy, which
 * exported files carry too.
 *
 * <p>The page consists of plain JavaScript modules in {@code resources/web}. It updates the DOM of
 * a changed block in place, which preserves drawn formulas and open folds. It groups blocks, so
 * that after a change the browser lays out only one group. Libraries are loaded when first needed.
 * A new version of an HTML document loads in a new frame beneath the old frame, and takes over the
 * old scroll position before it becomes visible.
 *
 * <p>PDFs are drawn with the core of PDF.js. Of its viewer only the text layer and the find
 * controller are used, because the whole viewer blanks the page at each change. New PDF pages are
 * drawn off screen and swapped in together. Only pages near the visible area are in the DOM, so
 * searching and copying read the text from the PDF itself. Rotation is done in CSS, so positions on
 * a page stay those of the unrotated page, and {@code pdf/rotation.js} converts them for scrolling
 * and for the pointer. When upgrading PDF.js, look first at {@code pdf/library.js}, which disables
 * a singleton that assumes only one open document, and at {@code pdf/finder.js}, which works around
 * a fault in the search for hyphenated words.
 */
package dev.previewnvim.preview.display.page;
