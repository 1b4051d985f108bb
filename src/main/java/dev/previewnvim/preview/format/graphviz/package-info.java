/** Graphviz, which the installed {@code dot} draws for a file or for a fence. */
package dev.previewnvim.preview.format.graphviz;
