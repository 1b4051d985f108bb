/**
 * The text layout: HTML goes in, and lines for a terminal of a given width come out. The package
 * reads no file and calls no editor, and it knows no format.
 *
 * <p>{@code TextLayout} lays out each top-level block alone, and keeps its lines until the block
 * changes. {@code Flow} walks a block's elements, and passes lists, tables, listings, boxes,
 * formulas and pictures to a class for each. Everything about a line besides its text is a {@code
 * Tag} on a range of that text: highlights, links, slots for pictures and source lines.
 *
 * <p>The sizes of pictures and the colours of code take time to find. The layout asks {@code
 * Resources} for what is known so far, and lays a block out again when an answer has changed.
 */
package dev.previewnvim.preview.display.window.layout;
