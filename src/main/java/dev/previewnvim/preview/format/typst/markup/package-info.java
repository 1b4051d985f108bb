/**
 * Parses Typst markup without running it, and produces the marked and the stripped sources that are
 * compiled for jumps and for quick pages, and the outline from which snippets are drawn.
 */
package dev.previewnvim.preview.format.typst.markup;
