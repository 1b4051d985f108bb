package dev.previewnvim.preview.sourcemap.synctex;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.sourcemap.synctex.LineArea.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open box of a SyncTeX file, which turns the records inside it into spans.
 *
 * <p>Letters have no records. A word is known by the space that follows it, which carries the
 * word's line. The box itself, and the space that fills its end, carry the line where the paragraph
 * ended, which is often a later one.
 */
final class TexBox {
  /** Positions that differ by less, in points, differ by rounding. */
  private static final double EPSILON = 0.1;

  private final Origin origin;
  private final Area area;
  private final boolean horizontal;
  private final boolean hidden;
  private final Origin shipout;
  private final List<LineArea> spans;
  private final int firstSpan;

  /** Everything left of this is accounted for. */
  private double cursor;

  /** Where the last letters ended, for the engines that tell. */
  private double lettersEnd = Double.NEGATIVE_INFINITY;

  /** The line of the last space. A row inherits it from the row above in its paragraph. */
  private @Nullable Origin lastSpace;

  private @Nullable Origin lastRow;

  TexBox(
      @Nullable TexBox parent, Origin origin, Area area, boolean horizontal, List<LineArea> spans) {
    this.origin = origin;
    this.area = area;
    this.horizontal = horizontal;
    this.spans = spans;
    this.firstSpan = spans.size();
    this.cursor = area.left();
    this.shipout = parent == null ? origin : parent.shipout;
    // DrawingCache and scaled boxes hide their parts in a box of no width, and then move them by
    // means
    // that SyncTeX does not see.
    this.hidden = parent != null && (parent.hidden || (horizontal && area.width() < EPSILON));
    if (parent != null && origin.equals(parent.lastRow)) {
      lastSpace = parent.lastSpace;
    }
  }

  void letters(double end) {
    lettersEnd = end;
  }

  /** Glue or a kern that ends at this position. Glue does not tell its width. */
  void space(Origin from, double end, double width) {
    // A kern inside a word is recorded at the word's start, and LuaTeX gives it a random line.
    if (!horizontal || end < cursor + EPSILON || end < lettersEnd - EPSILON) {
      return;
    }
    // In a table's cell, some padding still follows.
    boolean fillsRow = end > area.right() - area.height();
    Origin owner = fillsRow && from.equals(origin) && lastSpace != null ? lastSpace : from;
    cover(owner, lettersEnd > cursor ? lettersEnd : end - Math.max(width, 0));
    cursor = end;
    lastSpace = owner;
  }

  /** Takes in a box that was closed inside this one. */
  void add(TexBox child) {
    if (!horizontal) {
      lastRow = child.origin;
      lastSpace = child.lastSpace;
    } else if (child.area.left() < area.left() - EPSILON && child.area.height() < EPSILON) {
      // An empty box of negative width makes a hanging indent.
      cursor = child.area.left();
    } else if (child.area.right() > cursor - EPSILON) {
      Origin owner = child.lastSpace == null ? child.origin : child.lastSpace;
      cover(lastSpace == null ? owner : lastSpace, child.area.left());
      cursor = Math.max(cursor, child.area.right());
      lastSpace = owner;
    }
  }

  void close() {
    if (horizontal) {
      // With nothing known inside, the box is a picture or a single word.
      double end = spans.size() == firstSpan && lettersEnd < cursor ? whole() : lettersEnd;
      cover(lastSpace == null ? origin : lastSpace, end);
    }
  }

  private double whole() {
    cursor = area.left();
    return area.right();
  }

  private void cover(Origin owner, double end) {
    if (hidden || end < cursor + EPSILON || area.height() < EPSILON) {
      return;
    }
    Area covered = new Area(area.page(), cursor, area.top(), end, area.bottom());
    int last = spans.size() - 1;
    if (last >= firstSpan
        && spans.get(last).origin().equals(owner)
        && spans.get(last).area().top() == area.top()
        && spans.get(last).area().adjoins(covered, area.height() * 2)) {
      covered = covered.union(spans.remove(last).area());
    }
    spans.add(new LineArea(owner, covered, owner.equals(shipout)));
  }
}
