package dev.previewnvim.preview.display.window.pages;

/** A part of a page that is drawn at once, in the pixels of that scale. Pages count from 1. */
public record Tile(int page, double scale, int x, int y, int width, int height) {}
