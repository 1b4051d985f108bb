/**
 * Parses Typst markup without running it, and produces the marked and the stripped sources that are
 * compiled for jumps and for quick pages.
 */
package dev.previewnvim.preview.format.typst.markup;
