package dev.previewnvim.preview.display.window.pages;

import org.jspecify.annotations.Nullable;

/**
 * A rectangle of a page that is drawn as one bitmap. Its position and size are in pixels at {@code
 * scale}, from the top left corner of the framed part of the page.
 *
 * @param colours null if the page keeps its own colours
 */
public record Tile(
    Framing framing,
    @Nullable PageColours colours,
    double scale,
    int x,
    int y,
    int width,
    int height) {
  /** Returns the number of the page, from 1. */
  public int page() {
    return framing.part().page();
  }
}
