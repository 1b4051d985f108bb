/** Draws Graphviz files and fenced Graphviz code with the installed {@code dot}. */
package dev.previewnvim.preview.format.graphviz;
