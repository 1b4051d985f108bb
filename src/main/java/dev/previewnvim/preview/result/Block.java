package dev.previewnvim.preview.result;

/**
 * One top-level element of the preview page. Its {@code data-l} attributes count source lines
 * relative to {@code line}, so the HTML stays the same when the block moves in the source.
 */
public record Block(int line, String html) {}
