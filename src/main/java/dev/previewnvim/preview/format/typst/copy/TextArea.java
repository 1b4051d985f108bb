package dev.previewnvim.preview.format.typst.copy;

import com.google.common.primitives.Doubles;
import dev.previewnvim.preview.format.typst.markup.Marker;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.sourcemap.Passage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Turns the start and end position of each marker into the rectangles of the text rows between
 * them. Typst does not report the margins and columns, so they are estimated from the positions
 * too.
 */
final class TextArea {
  private static final double USUAL_SIZE = 11;

  /** How far letters of the usual font size reach above their baseline, in points. */
  private static final double ASCENT = 9;

  private static final double DESCENT = 3;

  /** The extra height, in points, that is allowed for a formula or a heading. */
  private static final double EXTRA_HEIGHT = 3;

  private final Survey.Found found;
  private final PdfDimensions dimensions;

  /** The left margin of even pages at index 0, and of odd pages at index 1. */
  private final double[] left = {Double.MAX_VALUE, Double.MAX_VALUE};

  private final int columns;
  private double top = Double.MAX_VALUE;

  TextArea(Survey.Found found, PdfDimensions dimensions) {
    this.found = found;
    this.dimensions = dimensions;
    int paragraphs = 0;
    int inSecondColumn = 0;
    for (Map.Entry<Integer, Positions.Spot> start : found.positions().starts().entries()) {
      Marker marker = found.markers().get(start.getKey());
      Positions.Spot spot = start.getValue();
      if (marker.parent() < 0 && spot.x() > 0) {
        left[spot.page() % 2] = Math.min(left[spot.page() % 2], spot.x());
        top = Math.min(top, spot.y() - ASCENT);
      }
      paragraphs += marker.opensParagraph() ? 1 : 0;
      inSecondColumn +=
          marker.opensParagraph() && Math.abs(spot.x() - dimensions.width() / 2 - 20) < 20 ? 1 : 0;
    }
    Arrays.setAll(left, side -> Math.min(left[side], dimensions.width() / 4));
    top = Doubles.constrainToRange(top, 0, Math.min(left[0], left[1]));
    columns = inSecondColumn * 6 > paragraphs ? 2 : 1;
  }

  List<Passage> passages() {
    List<Passage> passages = new ArrayList<>();
    for (int index = 0; index < found.markers().size(); index++) {
      Marker marker = found.markers().get(index);
      List<Positions.Spot> starts = List.copyOf(found.positions().starts().get(index));
      List<Positions.Spot> ends = found.positions().ends().get(index);
      boolean heading = marker.start() == Marker.Edge.HEADING;
      boolean approximate =
          heading || (marker.last() > marker.first() && marker.start() != Marker.Edge.MATH);
      // A caption is printed twice: at its figure, and in the list of figures on an earlier page.
      // The page of the enclosing code, the figure, is looked up so that the list's copy sorts
      // last.
      int parentPage =
          found.positions().starts().get(marker.parent()).stream()
              .mapToInt(Positions.Spot::page)
              .findFirst()
              .orElse(0);
      List<Passage> copies = new ArrayList<>();
      for (int copy = 0; copy < starts.size(); copy++) {
        Positions.Spot start = starts.get(copy);
        List<Area> rows =
            heading
                ? headingRows(index, start)
                : rows(marker, start, ends.size() == starts.size() ? ends.get(copy) : start);
        copies.add(new Passage(marker.span(), rows, approximate));
      }
      copies.sort(Comparator.comparing(passage -> passage.rows().get(0).page() < parentPage));
      passages.addAll(copies);
    }
    return passages;
  }

  /**
   * Returns a heading's area, which reaches down to the next marker, because a template may print
   * the title far below the position that typst reports.
   */
  private List<Area> headingRows(int index, Positions.Spot start) {
    double bottom =
        found.positions().starts().get(index + 1).stream()
            .filter(next -> columnOf(next) == columnOf(start))
            .mapToDouble(next -> next.y() - ASCENT - DESCENT)
            .findFirst()
            .orElse(0);
    return List.of(
        band(
            columnOf(start),
            start.y() - EXTRA_HEIGHT,
            Math.max(bottom, start.y() + ASCENT + DESCENT)));
  }

  private List<Area> rows(Marker marker, Positions.Spot start, Positions.Spot end) {
    double more = marker.start() == Marker.Edge.MATH ? EXTRA_HEIGHT : 0;
    double scale = start.size() > 0 ? start.size() / USUAL_SIZE : 1;
    double ascent = ASCENT * scale + more;
    double descent = DESCENT * scale + more;
    int first = columnOf(start);
    int last = columnOf(end);
    Area firstRow = band(first, start.y() - ascent, start.y() + descent);
    if (last < first || (last == first && end.y() < start.y() + DESCENT)) {
      return List.of(
          between(firstRow, start.x(), end.x() > start.x() ? end.x() : firstRow.right()));
    }
    List<Area> rows = new ArrayList<>();
    boolean startsInRow = marker.start() != Marker.Edge.BLOCK;
    Area lastRow = band(last, end.y() - ascent, end.y() + descent);
    boolean endsInRow = marker.end() != Marker.Edge.BLOCK || end.x() > lastRow.left() + ASCENT;
    if (startsInRow) {
      rows.add(between(firstRow, start.x(), firstRow.right()));
    }
    for (int column = first; column <= last; column++) {
      double from = column > first ? top : start.y() + (startsInRow ? descent : -DESCENT);
      double to = column < last ? dimensions.height() - top : end.y() - (endsInRow ? ascent : 0);
      if (to - from > ascent || (rows.isEmpty() && !endsInRow)) {
        rows.add(band(column, from, Math.max(to, from + ASCENT)));
      }
    }
    if (endsInRow) {
      rows.add(between(lastRow, lastRow.left(), end.x()));
    }
    return rows;
  }

  /** Returns the number of the spot's text column, counted through the whole document. */
  private int columnOf(Positions.Spot spot) {
    return spot.page() * columns + (columns > 1 && spot.x() >= dimensions.width() / 2 ? 1 : 0);
  }

  private Area band(int column, double from, double to) {
    int page = column / columns;
    double right = dimensions.width() - Math.min(left[0], left[1]);
    double middle = dimensions.width() / 2;
    return new Area(
        page,
        column % columns == 1 ? middle : left[page % 2],
        from,
        columns > 1 && column % columns == 0 ? middle : right,
        to);
  }

  private static Area between(Area row, double from, double to) {
    return new Area(
        row.page(),
        Math.min(from, to),
        row.top(),
        Math.max(Math.max(from, to), Math.min(from, to) + DESCENT),
        row.bottom());
  }
}
