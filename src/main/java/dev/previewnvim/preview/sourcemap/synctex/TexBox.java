package dev.previewnvim.preview.sourcemap.synctex;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.sourcemap.synctex.LineArea.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A box of a SyncTeX file that is being parsed. It turns the records inside the box into {@link
 * LineArea}s.
 *
 * <p>SyncTeX has no records for letters. A word's source line is taken from the space that follows
 * the word. The box itself, and the space that fills the end of the box, carry the line on which
 * the paragraph ended, which is often a later line.
 */
final class TexBox {
  /** Positions that differ by less than this many points count as equal, to allow for rounding. */
  private static final double EPSILON = 0.1;

  private final Origin origin;
  private final Area area;
  private final boolean horizontal;
  private final boolean hidden;
  private final Origin shipout;
  private final List<LineArea> spans;
  private final int firstSpan;

  /** The x position up to which the box has been assigned to source lines. */
  private double cursor;

  /** The x position at which the last run of letters ended. Only some engines record it. */
  private double lettersEnd = Double.NEGATIVE_INFINITY;

  /**
   * The source line of the last space. A row inherits this value from the previous row of its
   * paragraph.
   */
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
    // Drawings and scaled boxes put their parts in a box of zero width, and then move the parts by
    // means that SyncTeX does not record. The positions in such a box are ignored.
    this.hidden = parent != null && (parent.hidden || (horizontal && area.width() < EPSILON));
    if (parent != null && origin.equals(parent.lastRow)) {
      lastSpace = parent.lastSpace;
    }
  }

  void letters(double end) {
    lettersEnd = end;
  }

  /**
   * Handles a horizontal space, in TeX's terms glue or a kern, that ends at the x position {@code
   * end}. {@code width} is known only for a kern, since SyncTeX records no width for glue.
   */
  void space(Origin from, double end, double width) {
    // A kern inside a word is ignored: it is recorded at the word's start, and LuaTeX gives it an
    // arbitrary line.
    if (!horizontal || end < cursor + EPSILON || end < lettersEnd - EPSILON) {
      return;
    }
    // A space that ends near the right edge counts as filling the row, because in a table cell some
    // padding still follows it.
    boolean fillsRow = end > area.right() - area.height();
    Origin owner = fillsRow && from.equals(origin) && lastSpace != null ? lastSpace : from;
    cover(owner, lettersEnd > cursor ? lettersEnd : end - Math.max(width, 0));
    cursor = end;
    lastSpace = owner;
  }

  /** Handles a child box that has just been closed. */
  void add(TexBox child) {
    if (!horizontal) {
      lastRow = child.origin;
      lastSpace = child.lastSpace;
    } else if (child.area.left() < area.left() - EPSILON && child.area.height() < EPSILON) {
      // An empty box of negative width makes a hanging indent, so the row's text starts at that
      // box's left edge.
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
      // A box with no records inside is a picture or a single word, so its whole width is used.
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
