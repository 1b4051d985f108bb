/**
 * The page in the browser, and its server. Each {@code Tab} is sent the difference to what it has,
 * and a compiler's files are copied into memory, so they are never seen half-written. A frame's
 * scripts never see the page's token. Scripts in Markdown meet two walls: the sanitizer, and a
 * content security policy that exports carry too.
 *
 * <p>The page is plain modules in {@code resources/web}. It morphs a changed block, which leaves
 * drawn formulas and open folds alone, and groups blocks so that the browser lays out only one
 * group. Libraries load when first needed. HTML loads in a new frame beneath the old one, and takes
 * over its scroll position before it shows.
 *
 * <p>PDFs use PDF.js's core without its viewer, which empties the page at each change. New pages
 * are drawn off screen and swapped in together. Only those near the view hold a canvas, so search
 * reads the PDF's text. {@code pdf/pdf.js} alone calls PDF.js, and turns off a singleton that
 * assumes one open document: look there first when upgrading.
 */
package dev.previewnvim.preview.display.page;
