package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.source.TimeLimit;
import java.awt.Graphics2D;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and draws the pages of one kind of file. Pages count from 1. Thread-safe. */
interface PageSource {
  int count();

  PageSize size(int page) throws IOException;

  /**
   * Draws a page. {@code graphics} is already scaled to the page's units, and clipped to the wanted
   * part.
   *
   * @param photographs is told where photographs are drawn, unless it is null
   */
  void draw(int page, Graphics2D graphics, @Nullable PhotoMask photographs, TimeLimit limit)
      throws IOException;

  /** Finds where a page is printed, and whether it is dark. */
  PageSurvey survey(int page, TimeLimit limit) throws IOException;

  PageText text(int page, TimeLimit limit) throws IOException;

  default List<Bookmark> outline() throws IOException {
    return List.of();
  }

  default List<Link> links(int page, TimeLimit limit) throws IOException {
    return List.of();
  }

  /** Returns the place that has {@code name}, if there is one. */
  default Optional<Destination> destination(String name) throws IOException {
    return Optional.empty();
  }

  default PageLabels labels() throws IOException {
    return PageLabels.NONE;
  }

  /** Returns what is known to be wrong with the pages drawn so far, or an empty string. */
  default String caveat() {
    return "";
  }

  /** Frees cached data that can be read again from the file. */
  void releaseMemory();

  default void close() {
    releaseMemory();
  }
}
