package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.sourcemap.synctex.RecordedArea;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A printed row of one column, with the parts that SyncTeX records for it. */
record ReferenceRow(Area area, List<RecordedArea> parts) {
  /** The widest space between two columns, which SyncTeX records as a narrow and tall part. */
  private static final double MAX_GUTTER = 40;

  private static final double MIN_COLUMN_HEIGHT = 200;

  /** Returns the rows of a page in the order in which they are printed. */
  static List<ReferenceRow> on(SyncTex syncTex, int page) {
    List<ReferenceRow> rows = new ArrayList<>();
    for (RecordedArea part : syncTex.areasOn(page)) {
      boolean isEmptyColumn = part.atShipout() && part.area().height() > MIN_COLUMN_HEIGHT;
      if (isEmptyColumn || (!rows.isEmpty() && isGutter(part, rows.get(rows.size() - 1).area()))) {
        continue;
      }
      Area area = part.area().union(part.row());
      List<RecordedArea> parts = new ArrayList<>(List.of(part));
      while (!rows.isEmpty() && rows.get(rows.size() - 1).isBeside(area)) {
        ReferenceRow last = rows.remove(rows.size() - 1);
        area = area.union(last.area());
        last.parts().addAll(parts);
        parts = last.parts();
      }
      rows.add(new ReferenceRow(area, parts));
    }
    return rows;
  }

  private static boolean isGutter(RecordedArea recorded, Area before) {
    Area part = recorded.area();
    return part.width() < MAX_GUTTER
        && recorded.row().width() > 3 * MAX_GUTTER
        && part.height() > MAX_GUTTER
        && before.right() < part.right()
        && before.adjoins(part, Double.POSITIVE_INFINITY);
  }

  /** Returns the index of the row that a link to {@code point} arrives at, or -1. */
  static int indexBelow(List<ReferenceRow> rows, Area point) {
    return Iterables.indexOf(
        rows,
        row ->
            (row.area().top() + row.area().bottom()) / 2 > point.top()
                && row.area().right() > point.left() + 2);
  }

  private boolean isBeside(Area other) {
    return area.adjoins(other, Double.POSITIVE_INFINITY);
  }

  /** Whether this row is at the top of the column after the one that holds {@code before}. */
  boolean startsColumnAfter(Area before) {
    return area.bottom() < before.bottom() && area.left() > before.right();
  }

  /** Whether the row's text reaches its right edge. */
  boolean isFull() {
    return parts.stream().anyMatch(part -> part.area().right() > area.right() - 1);
  }

  /** Whether this row may be a running head or a page number. */
  boolean mayBeMargin() {
    return parts.stream().allMatch(RecordedArea::atShipout);
  }

  /** Returns the width of the parts that pass {@code test}, as a fraction of that of all parts. */
  double share(Predicate<RecordedArea> test) {
    return parts.stream().filter(test).mapToDouble(part -> part.area().width()).sum()
        / parts.stream().mapToDouble(part -> part.area().width()).sum();
  }
}
