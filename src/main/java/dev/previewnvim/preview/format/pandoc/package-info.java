/**
 * Pandoc, for its own Markdown, for GitHub's, and for other formats to build on. Unsaved text goes
 * to standard input, so an overlay is needed only for another file. During a watch the next pandoc
 * already runs, and waits for that text.
 */
package dev.previewnvim.preview.format.pandoc;
