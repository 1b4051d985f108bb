/**
 * Reads the text of a PDF's page as a person would, with the box of each character.
 *
 * <p>{@code PdfText} collects the glyphs and decides which character each one is, from the PDF's
 * own map or from what is known of TeX's fonts. It joins the signs and accents that TeX builds from
 * pieces, and {@code TextOrder} then puts the lines and columns in reading order. The result is a
 * {@code PageText}, which {@code TextGrid} lays out for a terminal and {@code FoldedText} prepares
 * for a search.
 */
package dev.previewnvim.preview.display.window.pagetext;
