/**
 * Reads Typst markup without running it, and makes the copies that jumps and quick pages compile.
 */
package dev.previewnvim.preview.format.typst.markup;
