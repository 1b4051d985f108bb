package dev.previewnvim.preview.editor;

/**
 * The Lua front's question whether a range of a buffer's lines can be shown alone. The front gets
 * it back together with the answer.
 *
 * @param first the first line, from 0
 * @param last the last line, from 0
 */
public record RangeQuestion(int bufnr, long ticket, int first, int last) {}
