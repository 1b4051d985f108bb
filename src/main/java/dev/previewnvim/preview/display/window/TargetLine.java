package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.PageText;
import dev.previewnvim.preview.result.Area;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the line of text that a link's destination stands for. */
final class TargetLine {
  /** How far below a destination its line may start, in points. A heading has space above it. */
  private static final double REACH = 40;

  /** A destination at a line's start may lie this many points right of the first letter's edge. */
  private static final double SLACK = 2;

  private TargetLine() {}

  /**
   * Returns the first line that lies below {@code target}, and ends right of it. Of several columns
   * the nearest is taken. Returns nothing if no text is near, as at the top of a figure.
   */
  static Optional<Area> of(Destination target, PageText text) {
    List<Area> near =
        text.areas(target.page(), 0, text.text().length()).stream()
            .filter(line -> line.centre().top() > target.top())
            .filter(line -> line.top() < target.top() + REACH)
            .filter(line -> line.right() > target.left() + SLACK)
            .toList();
    return near.stream()
        .min(Comparator.comparingDouble(line -> line.distanceTo(target.left(), target.top())));
  }
}
