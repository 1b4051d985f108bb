/**
 * The built-in Markdown renderer, in which an edit costs what it touches. The text is kept as
 * {@code Chunks}, and only changed ones are parsed again, widening until an old boundary holds. A
 * chunk is also parsed again when a link label that it asked for changes. One long list or table is
 * one chunk.
 *
 * <p>What depends on the rest of the document, such as a heading's id or a footnote's number, is a
 * {@code Placeholder} in a block's {@code Template}, which the {@code Assembler} fills at each
 * render. Only blocks with raw HTML go through jsoup and the {@code Sanitizer}.
 *
 * <p>{@code dialect} finds the document's {@code Site}, and with it the {@code Feature}s that
 * {@code Parsers} turns on. {@code syntax} has a class for each piece of syntax. A block's parser
 * may never look ahead, and whether a block joins the one above may depend only on its first line.
 *
 * <p>Other files come in by the way of their own tools. {@code include} puts their lines into the
 * text before it is parsed. An embedded note is parsed by itself, and assembled inside its
 * placeholder. Either way the page counts the lines of one long text, and {@code LineMap} says
 * which file each is from. {@code link} finds the files of links, and {@code cite} formats
 * citations.
 */
package dev.previewnvim.preview.format.markdown;
