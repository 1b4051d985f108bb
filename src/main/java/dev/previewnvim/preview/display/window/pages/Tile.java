package dev.previewnvim.preview.display.window.pages;

/**
 * A rectangle of a page that is drawn as one bitmap. Its position and size are in pixels at {@code
 * scale}. Pages count from 1.
 */
public record Tile(int page, double scale, int x, int y, int width, int height) {}
