/**
 * Renders Jupyter notebooks by writing their cells as Markdown. Each line of that Markdown is
 * mapped to the line of the JSON that it came from.
 */
package dev.previewnvim.preview.format.notebook;
