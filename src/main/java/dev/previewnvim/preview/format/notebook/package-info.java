/**
 * Jupyter notebooks. Their cells are written out as Markdown, each line tied to its line of the
 * JSON.
 */
package dev.previewnvim.preview.format.notebook;
