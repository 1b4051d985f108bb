/**
 * Reads and draws the pages of a private copy of a PDF or of pictures, through a {@code Snapshot}.
 *
 * <p>A PDF's work is done on documents from a {@code PdfPool}. {@code PdfSurvey} finds where a page
 * is printed without drawing it, and {@code MarginSample} derives the common margins from a few
 * pages. For a dark page, {@code TilePainter} draws the page in its own colours while {@code
 * PhotoMask} records where photographs lie, and {@code Recolouring} then changes all other pixels.
 */
package dev.previewnvim.preview.display.window.pages;
