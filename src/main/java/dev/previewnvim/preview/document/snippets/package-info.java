/**
 * Connects the displays of snippets with the converters that draw them. This is apart from a
 * document's builds, so that snippets neither need a watch nor wait for one.
 *
 * <p>{@code SnippetSessions} opens a display for each hover window and each buffer with inline
 * pictures. The display gets its snippets from a {@code BufferSnippets}, and all buffers of one
 * main file share a {@code SnippetDocument}, which has the converter.
 */
package dev.previewnvim.preview.document.snippets;
