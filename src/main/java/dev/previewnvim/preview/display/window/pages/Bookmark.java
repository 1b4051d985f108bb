package dev.previewnvim.preview.display.window.pages;

/** An entry of a PDF's outline. Its depth counts from 0. */
public record Bookmark(String title, int depth, Destination place) {}
