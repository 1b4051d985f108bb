/** Finds a Typst document's project root and the files that it reads, by scanning its text. */
package dev.previewnvim.preview.format.typst.inputs;
