package dev.previewnvim.preview.format.latex.snippet;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.sourcemap.synctex.RecordedArea;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the rows that a range of source lines has printed. */
final class LabelArea {
  private static final int MAX_HEADING_ROWS = 3;
  private static final int ROWS_AFTER_HEADING = 3;

  /** The most rows of other lines that may lie between two rows of the range. */
  private static final int MAX_FOREIGN_ROWS = 1;

  /** The widest gap between two rows of a text, as a multiple of the font size. */
  private static final double MAX_GAP = 3;

  private final ReferencedPdf pdf;
  private final LabelledSource source;
  private final int first;
  private final int last;
  private final Set<Path> included;

  /**
   * Takes the range as the SyncTeX file numbers it.
   *
   * @param included the files that the range reads, such as a figure's drawing
   */
  LabelArea(ReferencedPdf pdf, LabelledSource source, LabelShift shift, Set<Path> included) {
    this.pdf = pdf;
    this.source = source;
    this.first = source.first() + shift.before();
    this.last = source.last() + shift.after();
    this.included = included;
  }

  /** Returns the rows in the first column that has any, with a warning if there are more. */
  Optional<ReferencedPdf.Located> find() {
    List<List<ReferenceRow>> runs = new ArrayList<>();
    pdf.syncTex.pagesOf(source.file(), first, last).forEach(page -> addRuns(page, runs));
    if (runs.stream().anyMatch(run -> !run.stream().allMatch(ReferenceRow::mayBeMargin))) {
      runs.removeIf(run -> run.stream().allMatch(ReferenceRow::mayBeMargin));
    }
    // A float inside the range may be printed before the range's start.
    List<ReferenceRow> run =
        runs.stream().min(Comparator.comparingInt(this::firstLine)).orElse(null);
    if (run == null) {
      return Optional.empty();
    }
    if (source.kind() == LabelledSource.Kind.HEADING) {
      return heading(run);
    } else if (source.kind() == LabelledSource.Kind.FOOTNOTE) {
      // The paragraph with the footnote's mark has the same line, and comes first.
      int page = run.get(0).area().page();
      run =
          runs.stream().filter(each -> each.get(0).area().page() == page).reduce(run, (a, b) -> b);
    }
    Area area = union(run);
    String warning =
        runs.stream()
            .skip(runs.indexOf(run) + 1L)
            .map(later -> later.get(0))
            .filter(row -> row.area().page() > area.page() || row.startsColumnAfter(area))
            .findFirst()
            .map(row -> row.area().page() > area.page() ? "on the next page" : "in the next column")
            .map(where -> "it continues " + where)
            .orElse("");
    return Optional.of(new ReferencedPdf.Located(area, warning));
  }

  /** Returns a heading with its first rows, but without a float that is printed above it. */
  private Optional<ReferencedPdf.Located> heading(List<ReferenceRow> run) {
    int start = firstLine(run);
    List<ReferenceRow> rows =
        run.stream().dropWhile(row -> firstLine(List.of(row)) > start).toList();
    long own =
        rows.stream()
            .takeWhile(row -> firstLine(List.of(row)) == start)
            .limit(MAX_HEADING_ROWS)
            .count();
    Area area = union(rows.stream().limit(own + ROWS_AFTER_HEADING).toList());
    return start > first + MAX_HEADING_ROWS
        ? Optional.empty()
        : Optional.of(new ReferencedPdf.Located(area, ""));
  }

  /** Adds each unbroken series of the range's rows on a page. */
  private void addRuns(int page, List<List<ReferenceRow>> runs) {
    List<ReferenceRow> rows = ReferenceRow.on(pdf.syncTex, page);
    int previous = -1;
    for (int at = 0; at < rows.size(); at++) {
      ReferenceRow row = rows.get(at);
      if (!belongs(row)) {
        continue;
      }
      if (previous >= 0 && continues(rows.get(previous), row, at - previous - 1)) {
        runs.get(runs.size() - 1).addAll(rows.subList(previous + 1, at + 1));
      } else {
        runs.add(new ArrayList<>(List.of(row)));
      }
      previous = at;
    }
  }

  /**
   * Whether the range has printed a row. SyncTeX may record the last word before the range at the
   * range's first line, so a small part with that line is not enough.
   */
  private boolean belongs(ReferenceRow row) {
    return row.share(this::isInRange) > 0.5
        || (row.share(part -> isInRange(part) && part.line() > first) > 0);
  }

  private boolean continues(ReferenceRow before, ReferenceRow row, int skipped) {
    double gap = row.area().top() - before.area().bottom();
    boolean margin = row.mayBeMargin() != before.mayBeMargin();
    if (source.kind() == LabelledSource.Kind.FLOAT && !margin) {
      return true;
    }
    // A running head is further from the text than a row, and a chapter's title is further still.
    double limit =
        margin ? 1 : source.kind() == LabelledSource.Kind.HEADING ? 4 * MAX_GAP : MAX_GAP;
    return skipped <= MAX_FOREIGN_ROWS
        && !row.startsColumnAfter(before.area())
        && gap < limit * pdf.fontSize();
  }

  private boolean isInRange(RecordedArea part) {
    return included.contains(part.file())
        || (part.line() >= first && part.line() <= last && part.file().equals(source.file()));
  }

  private int firstLine(List<ReferenceRow> rows) {
    return rows.stream()
        .flatMap(row -> row.parts().stream())
        .filter(part -> isInRange(part) && part.file().equals(source.file()))
        .mapToInt(RecordedArea::line)
        .min()
        .orElse(last);
  }

  static Area union(List<ReferenceRow> rows) {
    return rows.stream().map(ReferenceRow::area).reduce(Area::union).orElseThrow();
  }
}
