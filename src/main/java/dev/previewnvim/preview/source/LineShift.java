package dev.previewnvim.preview.source;

import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multisets;
import java.util.ArrayList;
import java.util.List;

/** Where the lines of one version of a text are in another. Lines count from 0. */
public final class LineShift {
  /** Beyond so many differing lines, comparing them in order would take seconds. */
  private static final int MAX_DIFFERENCES = 4000;

  /**
   * The lines from {@code start} up to {@code end} became those from {@code newStart} up to {@code
   * newEnd}.
   */
  public record Change(int start, int end, int newStart, int newEnd) {}

  private final List<Change> changes;

  private LineShift(List<Change> changes) {
    this.changes = changes;
  }

  public static LineShift between(SourceText before, SourceText after) {
    if (before.text().equals(after.text())) {
      return new LineShift(List.of());
    }
    CommonEnds same = CommonEnds.of(before.lines(), after.lines());
    return new LineShift(
        compare(same.middleOf(before.lines()), same.middleOf(after.lines()), same.head()));
  }

  private static List<Change> compare(List<String> old, List<String> now, int from) {
    int shared = Multisets.intersection(HashMultiset.create(old), HashMultiset.create(now)).size();
    if (shared == 0 || old.size() + now.size() - 2 * shared > MAX_DIFFERENCES) {
      return List.of(new Change(from, from + old.size(), from, from + now.size()));
    }
    return new MyersDiffWithLinearSpace<String>()
        .computeDiff(old, now, null).stream()
            .map(
                step ->
                    new Change(
                        from + step.startOriginal,
                        from + step.endOriginal,
                        from + step.startRevised,
                        from + step.endRevised))
            .collect(ArrayList::new, LineShift::append, ArrayList::addAll);
  }

  /** Lines that went and lines that came in the same place are one change. */
  private static void append(List<Change> changes, Change next) {
    Change last = Iterables.getLast(changes, null);
    if (last != null && last.end() == next.start() && last.newEnd() == next.newStart()) {
      changes.set(
          changes.size() - 1, new Change(last.start(), next.end(), last.newStart(), next.newEnd()));
    } else {
      changes.add(next);
    }
  }

  /** In the order of the text. */
  public List<Change> changes() {
    return changes;
  }

  /** The shift from the later version to the earlier. */
  public LineShift reversed() {
    return new LineShift(
        changes.stream()
            .map(c -> new Change(c.newStart(), c.newEnd(), c.start(), c.end()))
            .toList());
  }

  /**
   * A line that was changed leads to what took its place, and one that is gone to the line above.
   */
  public int apply(int line) {
    int shift = 0;
    for (Change change : changes) {
      if (line < change.start()) {
        break;
      } else if (line < change.end()) {
        return Math.max(
            0, Math.min(change.newStart() + line - change.start(), change.newEnd() - 1));
      }
      shift = change.newEnd() - change.end();
    }
    return line + shift;
  }

  public Place apply(Place place) {
    return new Place(place.file(), apply(place.line()), place.column());
  }

  public Problem apply(Problem problem) {
    Span span = problem.span();
    return problem.hasPlace()
        ? new Span(
                span.file(),
                apply(span.line()),
                span.column(),
                apply(span.endLine()),
                span.endColumn())
            .problem(problem.severity(), problem.message())
            .from(problem.source())
        : problem;
  }
}
