package dev.previewnvim.preview.display.window.pages;

/** The RGB colours in which dark pages are shown: black becomes the first, and white the second. */
public record PageColours(int foreground, int background) {}
