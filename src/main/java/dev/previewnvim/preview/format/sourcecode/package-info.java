/**
 * Any text as a listing, and the diagrams within any text. Markdown draws its fences through here
 * too.
 */
package dev.previewnvim.preview.format.sourcecode;
