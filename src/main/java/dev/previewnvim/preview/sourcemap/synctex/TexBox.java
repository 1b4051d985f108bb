package dev.previewnvim.preview.sourcemap.synctex;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.sourcemap.synctex.LineArea.Origin;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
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

  /** The sine of the least angle that counts as a rotation. */
  private static final double MIN_SINE = 0.1;

  /** The fraction by which the size of a rotated box may differ from the calculated size. */
  private static final double ROTATION_ERROR = 0.0005;

  private final @Nullable TexBox parent;
  private final Origin origin;
  private final Area area;
  private final double baseline;
  private final boolean horizontal;

  /** Whether the positions inside this box differ from those on the page. */
  private final boolean hidden;

  /**
   * For a block that is printed sideways, the number of clockwise quarter turns, 1 or -1. For any
   * other box it is 0.
   */
  private final int turn;

  private final boolean rotated;

  /** The row that this box is or lies in. */
  private final TexBox row;

  /** For a row, its area with the boxes so far that hang out of it on the left. */
  private Area extent;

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

  /** The x position at which the last child box ended. */
  private double lastBoxEnd = Double.NEGATIVE_INFINITY;

  /** Whether the box holds a scaled or rotated box, or a node of a drawing. */
  private boolean holdsDisplaced;

  private boolean holdsTurnedBlock;

  TexBox(
      @Nullable TexBox parent,
      Origin origin,
      Area area,
      double baseline,
      boolean horizontal,
      List<LineArea> spans) {
    this.parent = parent;
    this.origin = origin;
    this.area = area;
    this.baseline = baseline;
    this.horizontal = horizontal;
    this.spans = spans;
    this.firstSpan = spans.size();
    this.cursor = area.left();
    this.shipout = parent == null ? origin : parent.shipout;
    // Drawings and scaled boxes put their parts in a box of zero width, and then move the parts by
    // means that SyncTeX does not record. The positions in such a box are ignored.
    this.turn = parent == null || horizontal ? 0 : parent.turnOf(area);
    this.rotated = parent != null && horizontal && parent.fitsRotated(area);
    // A block that has only one box of zero width around it has not been moved. It just sticks out
    // of that box, as the caption of a long table does.
    boolean overhangs =
        !horizontal
            && parent != null
            && parent.hasNoWidth()
            && parent.parent != null
            && !parent.parent.hidden;
    this.hidden =
        parent != null && turn == 0 && !overhangs && (parent.hidden || hasNoWidth() || rotated);
    this.extent = area;
    this.row = parent != null && (parent.horizontal || hidden) ? parent.row : this;
    if (!rotated) {
      extendRow(area.left());
    }
    if (parent != null && origin.equals(parent.lastRow)) {
      lastSpace = parent.lastSpace;
    }
  }

  /**
   * Returns the turn of a vertical box directly inside this box. SyncTeX records no rotation, but a
   * landscape page or a sideways float has a telling shape: the block sticks out of an enclosing
   * box that is exactly as tall as the block is wide. The block is turned about this box's
   * reference point, which is at the bottom or the top of that enclosing box.
   */
  private int turnOf(Area block) {
    TexBox room = horizontal ? this : null;
    while (room != null && room.turn == 0 && !isEqual(room.area.height(), block.width())) {
      room = room.parent;
    }
    if (room == null
        || room.turn != 0
        || block.width() < EPSILON
        || block.right() < room.area.right() + EPSILON) {
      return 0;
    } else if (!room.horizontal) {
      // Here the enclosing box is the page's text area, which is a vertical box. Engines disagree
      // on whether a vertical box's recorded position is its top or its bottom, so the baseline is
      // compared with the area's height instead, which equals the block's width. A baseline at
      // least that far down the paper is at the area's bottom, and the block turns anticlockwise.
      // Otherwise the baseline is at the area's top, and the block turns clockwise.
      return baseline > block.width() - EPSILON ? -1 : 1;
    }
    return isEqual(baseline, room.area.bottom()) ? -1 : isEqual(baseline, room.area.top()) ? 1 : 0;
  }

  /**
   * Whether this box has exactly the size that {@code child} would need if it were rotated by some
   * angle. That is the only sign of a rotated box in XeTeX's records.
   */
  private boolean fitsRotated(Area child) {
    double determinant = child.width() * child.width() - child.height() * child.height();
    double cos = (area.width() * child.width() - area.height() * child.height()) / determinant;
    double sin = (area.height() * child.width() - area.width() * child.height()) / determinant;
    return horizontal
        && sin > MIN_SINE
        && cos > -MIN_SINE
        && Math.abs(Math.hypot(sin, cos) - 1) < ROTATION_ERROR;
  }

  private static boolean isEqual(double one, double other) {
    return Math.abs(one - other) < EPSILON;
  }

  private boolean hasNoWidth() {
    return horizontal && area.width() < EPSILON;
  }

  private LineArea turned(LineArea span) {
    return new LineArea(
        span.origin(), turned(span.area()), turned(span.row()), span.atShipout(), span.displaced());
  }

  private Area turned(Area flat) {
    Rectangle2D box =
        AffineTransform.getQuadrantRotateInstance(
                turn, area.left(), requireNonNull(parent).baseline)
            .createTransformedShape(
                new Rectangle2D.Double(flat.left(), flat.top(), flat.width(), flat.height()))
            .getBounds2D();
    return new Area(flat.page(), box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  /** Widens this box's row to the x position {@code left}, unless the box is empty. */
  private void extendRow(double left) {
    Area old = row.extent;
    if (left < old.left() && area.height() > EPSILON) {
      row.extent = new Area(old.page(), left, old.top(), old.right(), old.bottom());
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
    if (hasNoWidth()) {
      extendRow(end);
    }
    // A kern inside a word is ignored: it is recorded at the word's start, and LuaTeX gives it an
    // arbitrary line.
    if (!horizontal || end < cursor + EPSILON || end < lettersEnd - EPSILON) {
      return;
    }
    // A space that ends near the right edge counts as filling the row, because in a table cell some
    // padding still follows it.
    boolean fillsRow = end > area.right() - area.height();
    Origin owner = fillsRow && from.equals(origin) && lastSpace != null ? lastSpace : from;
    // LuaTeX records no width for the glue that fills a row after a table or a picture.
    if (lettersEnd > cursor || width > 0 || cursor != lastBoxEnd || !isEqual(end, area.right())) {
      cover(owner, lettersEnd > cursor ? lettersEnd : end - Math.max(width, 0));
    }
    cursor = end;
    lastSpace = owner;
  }

  /** Handles a child box that has just been closed. */
  void add(TexBox child) {
    holdsTurnedBlock |= child.holdsTurnedBlock || child.turn != 0;
    holdsDisplaced |= child.rotated;
    holdsDisplaced |=
        child.hidden
            && (child.holdsDisplaced
                || (hasNoWidth() && child.hasNoWidth() && child.area.height() > EPSILON));
    if (!horizontal) {
      lastRow = child.origin;
      lastSpace = child.lastSpace;
    } else if (child.area.left() < area.left() - EPSILON && child.area.height() < EPSILON) {
      // An empty box of negative width makes a hanging indent, so the row's text starts at that
      // box's left edge.
      cursor = child.area.left();
    } else if (!child.rotated && child.area.right() > cursor - EPSILON) {
      Origin owner = child.lastSpace == null ? child.origin : child.lastSpace;
      cover(lastSpace == null ? owner : lastSpace, child.area.left());
      cursor = Math.max(cursor, child.area.right());
      lastBoxEnd = cursor;
      lastSpace = owner;
    }
  }

  void close() {
    if (turn != 0) {
      spans.subList(firstSpan, spans.size()).replaceAll(this::turned);
    } else if (horizontal) {
      // A box with no records inside is a picture or a single word, so its whole width is used.
      if (spans.size() == firstSpan && lettersEnd < cursor) {
        cursor = area.left();
      }
      // XeTeX does not record where a word ends, so a last word reaches to the box's edge.
      cover(
          lastSpace == null ? origin : lastSpace, lettersEnd < cursor ? area.right() : lettersEnd);
    }
  }

  private void cover(Origin owner, double end) {
    if (hidden || holdsTurnedBlock || end < cursor + EPSILON || area.height() < EPSILON) {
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
    spans.add(new LineArea(owner, covered, row.extent, owner.equals(shipout), holdsDisplaced));
  }
}
