/**
 * The built-in Markdown renderer, which parses only the part of a text that an edit affects. The
 * text is kept as {@code Chunks}. Changed chunks are parsed again, together with as many following
 * chunks as it takes to reach a boundary that is still valid. A chunk is also parsed again when the
 * definition of a label that it uses changes. A long list or table is a single chunk.
 *
 * <p>Whatever depends on the rest of the document, such as a heading's id or a footnote's number,
 * is a {@code Placeholder} in a block's {@code Template}, which the {@code Assembler} fills at each
 * render. Only blocks with raw HTML go through jsoup and the {@code Sanitizer}.
 *
 * <p>The package {@code dialect} finds the document's {@code Site}, which decides the {@code
 * Feature}s that {@code Parsers} turns on. The package {@code syntax} has a class for each piece of
 * syntax. A block's parser may never look ahead, and whether a block joins the block above may
 * depend only on its first line.
 *
 * <p>Other files are taken in as the dialect's own tool does it. The package {@code include}
 * inserts their lines into the text before it is parsed, whereas an embedded note is parsed
 * separately and assembled inside its placeholder. In both cases the page numbers its lines as one
 * long text, and {@code LineMap} says which file each line is from. The package {@code link} finds
 * the files that links refer to, and {@code cite} formats citations.
 *
 * <p>A search for snippets parses the text in the same way, with {@code Feature.SNIPPETS}. Each
 * formula, diagram and picture is then a placeholder that follows its {@code Range} in the source,
 * and {@code MarkdownSnippets} reads those placeholders instead of filling them.
 */
package dev.previewnvim.preview.format.markdown;
