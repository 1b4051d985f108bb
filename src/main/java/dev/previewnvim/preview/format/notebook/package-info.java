/**
 * Renders Jupyter notebooks. The cells and their outputs are written as one text, each line of
 * which is mapped to the line of the JSON that it came from. Every Markdown cell and every output
 * is parsed alone, as in Jupyter, but they share headings, link definitions and equation numbers.
 *
 * <p>A search for snippets gets the same parts, and moves each snippet that it finds in their
 * Markdown to the characters of the JSON strings that it is written with.
 */
package dev.previewnvim.preview.format.notebook;
