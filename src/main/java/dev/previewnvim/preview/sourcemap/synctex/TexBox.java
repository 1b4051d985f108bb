package dev.previewnvim.preview.sourcemap.synctex;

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

  private final @Nullable TexBox parent;
  private final Origin origin;
  private final Area area;
  private final double baseline;
  private final boolean horizontal;

  /** How many boxes of zero width enclose this box's content, since the last turned block. */
  private final int hiddenDepth;

  /**
   * For a block that is printed sideways, the number of clockwise quarter turns, 1 or -1. For any
   * other box it is 0.
   */
  private final int turn;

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
    this.turn = parent == null || horizontal ? 0 : parent.turnOf(area, baseline);
    this.hiddenDepth =
        parent == null || turn != 0 ? 0 : parent.hiddenDepth + (hasNoWidth() ? 1 : 0);
    if (parent != null && origin.equals(parent.lastRow)) {
      lastSpace = parent.lastSpace;
    }
  }

  /**
   * Returns the turn of a vertical box inside this box. SyncTeX records no rotation, but a
   * landscape page or a sideways float has a telling shape: the block is as wide as the room for it
   * is tall, and its reference point, about which it is turned, is at the bottom or the top of that
   * room.
   */
  private int turnOf(Area block, double blockBaseline) {
    TexBox room = this;
    while (room != null && (room.hiddenDepth > 0 || room.area.height() < EPSILON)) {
      room = room.parent;
    }
    if (hiddenDepth < 2 || room == null || Math.abs(room.area.height() - block.width()) > EPSILON) {
      return 0;
    } else if (Math.abs(blockBaseline - room.area.bottom()) < EPSILON) {
      return -1;
    }
    return Math.abs(blockBaseline - room.area.top()) < EPSILON ? 1 : 0;
  }

  private boolean hasNoWidth() {
    return horizontal && area.width() < EPSILON;
  }

  private LineArea turned(LineArea span) {
    Area flat = span.area();
    Rectangle2D box =
        AffineTransform.getQuadrantRotateInstance(turn, area.left(), baseline)
            .createTransformedShape(
                new Rectangle2D.Double(flat.left(), flat.top(), flat.width(), flat.height()))
            .getBounds2D();
    Area upright =
        new Area(flat.page(), box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
    return new LineArea(span.origin(), upright, span.atShipout(), span.displaced());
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
    holdsTurnedBlock |= child.holdsTurnedBlock || child.turn != 0;
    holdsDisplaced |=
        child.hiddenDepth > 0
            && (child.holdsDisplaced
                || (hasNoWidth() && child.hasNoWidth() && child.area.height() > EPSILON));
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
    if (turn != 0) {
      spans.subList(firstSpan, spans.size()).replaceAll(this::turned);
    } else if (horizontal && holdsDisplaced && lettersEnd < area.left()) {
      cover(origin, area.right());
    } else if (horizontal) {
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
    if (hiddenDepth > 0 || holdsTurnedBlock || end < cursor + EPSILON || area.height() < EPSILON) {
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
    spans.add(new LineArea(owner, covered, owner.equals(shipout), holdsDisplaced));
  }
}
