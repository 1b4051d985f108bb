/**
 * Renders any text as a listing, and finds and draws the diagrams within any text. The Markdown
 * renderer also uses this package to draw fenced diagrams.
 */
package dev.previewnvim.preview.format.sourcecode;
