package dev.previewnvim.preview.display.window.pages;

/** An entry of a PDF's outline. Its depth counts from 0, and its page from 1. */
public record Bookmark(String title, int depth, int page) {}
