/**
 * Matches Vim's search patterns against the texts of cells, as {@code match()} does on a string.
 *
 * <p>{@code PatternScanner} applies the rules of 'magic', and {@code PatternParser} turns its items
 * into a Java regex. Each piece of that regex is a {@code RegexPiece}, which also knows a literal
 * text that a match needs. {@code VimPattern} looks for that text first, so a plain word never
 * reaches the regex engine. The engine backtracks, so it reads a {@code MeteredText}, which ends a
 * match that has been stopped or takes too many steps.
 */
package dev.previewnvim.preview.display.workspace.search;
