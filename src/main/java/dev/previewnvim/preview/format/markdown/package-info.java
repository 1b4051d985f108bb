/**
 * The built-in Markdown renderer, in which an edit costs what it touches. The text is kept as
 * {@code Chunks}, and only changed ones are parsed again, widening until an old boundary holds. A
 * chunk is also parsed again when a link label that it asked for changes. One long list or table is
 * one chunk.
 *
 * <p>What depends on the rest of the document, such as a heading's id or a footnote's number, is a
 * {@code Placeholder} in a block's {@code Template}, which the {@code Assembler} fills at each
 * render. Only blocks with raw HTML go through jsoup and the {@code Sanitizer}.
 */
package dev.previewnvim.preview.format.markdown;
