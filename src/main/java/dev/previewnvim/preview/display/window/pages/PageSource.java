package dev.previewnvim.preview.display.window.pages;

import java.awt.Graphics2D;
import java.io.IOException;
import java.util.List;

/** The pages of one kind of file, counted from 1. Several threads may use it at once. */
interface PageSource {
  int count();

  PageSize size(int page) throws IOException;

  /** The graphics are scaled to the page's units, and clipped to the part that is wanted. */
  void draw(int page, Graphics2D graphics, TimeLimit limit) throws IOException;

  PageText text(int page, TimeLimit limit) throws IOException;

  default List<Bookmark> outline() throws IOException {
    return List.of();
  }

  /** Gives up the memory that can be had again from the file. */
  void rest();

  default void close() {
    rest();
  }
}
