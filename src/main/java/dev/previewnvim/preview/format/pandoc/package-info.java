/**
 * Runs pandoc for its own Markdown and for GitHub's, and serves as the base of other formats. The
 * main file's unsaved text goes to standard input, so an overlay is needed only when another file
 * is unsaved. During a watch, the next pandoc process is started ahead of time and waits for its
 * input.
 */
package dev.previewnvim.preview.format.pandoc;
