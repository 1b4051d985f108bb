package dev.previewnvim.preview.display.window;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.result.Area;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The printed lines of a page's text, and the line or letter that a point on the page stands for.
 */
final class TextLines {
  /** How far below a link's destination its line may start, in points. */
  private static final double REACH = 40;

  /** A line that ends less than this many points right of a destination is in an earlier column. */
  private static final double SLACK = 2;

  /** The least distance in points between the end of a page's text and its page number. */
  private static final double FOOT_GAP = 15;

  private final PageText text;
  private final List<Area> lines = new ArrayList<>();

  TextLines(int page, PageText text) {
    this.text = text;
    int start = 0;
    for (String line : Splitter.on('\n').split(text.text())) {
      lines.addAll(text.areas(page, start, start + line.length()));
      start += line.length() + 1;
    }
  }

  /**
   * Returns the first line that lies below {@code target}, and ends right of it. Of several columns
   * the nearest is taken. Returns nothing if no text is near, as at the top of a figure.
   */
  Optional<Area> below(Destination target) {
    return lines.stream()
        .filter(line -> line.centre().top() > target.top() && line.top() < target.top() + REACH)
        .filter(line -> line.right() > target.left() + SLACK)
        .min(Comparator.comparingDouble(line -> line.distanceTo(target.left(), target.top())));
  }

  /**
   * Whether {@code target} lies at the foot of a page of one column, with at most a page number
   * below it. TeX leaves a heading's destination there if the heading moves to the next page.
   */
  boolean endsBefore(Destination target, Supplier<Optional<Area>> printedArea) {
    List<Area> below = lines.stream().filter(line -> line.centre().top() > target.top()).toList();
    Area printed = below.size() > 1 ? null : printedArea.get().orElse(null);
    if (printed == null) {
      return false;
    }
    boolean hasNextColumn =
        lines.stream()
                .filter(line -> line.left() > printed.centre().left())
                .filter(line -> line.left() > target.left() + printed.width() / 4)
                .filter(line -> line.width() > printed.width() / 3)
                .count()
            > 2;
    if (hasNextColumn) {
      return false;
    }
    return below.isEmpty()
        ? printed.bottom() < target.top() + FOOT_GAP
        : below.get(0).top() > target.top() + FOOT_GAP
            && below.get(0).width() < 3 * below.get(0).height();
  }

  /**
   * Returns the offset of the letter that a point stands for. Beside a short line that is a letter
   * of this line, even if a longer line of the same column is nearer.
   */
  Optional<Integer> letterAt(double x, double y) {
    Optional<Integer> nearest = text.nearest(x, y);
    Area letter = nearest.map(offset -> text.box(0, offset).centre()).orElse(null);
    if (letter == null) {
      return nearest;
    }
    Area column =
        lines.stream()
            .min(Comparator.comparingDouble(line -> line.distanceTo(letter.left(), letter.top())))
            .orElse(letter);
    return lines.stream()
        .filter(line -> line.top() <= y && y <= line.bottom())
        .filter(line -> line.left() <= column.right() && line.right() >= column.left())
        .min(Comparator.comparingDouble(line -> line.distanceTo(x, y)))
        .flatMap(line -> text.nearest(Doubles.constrainToRange(x, line.left(), line.right()), y))
        .or(() -> nearest);
  }
}
