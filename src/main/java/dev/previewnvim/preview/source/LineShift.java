package dev.previewnvim.preview.source;

import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multisets;
import java.util.ArrayList;
import java.util.List;

/**
 * Maps the line numbers of one version of a text to those of another version. Lines count from 0.
 */
public final class LineShift {
  /**
   * With more differing lines than this, a diff would take seconds, so they are treated as one
   * change.
   */
  private static final int MAX_DIFFERENCES = 4000;

  /**
   * One edit: the old lines from {@code start} to {@code end} were replaced by the new lines from
   * {@code newStart} to {@code newEnd}. Both ends are exclusive.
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

  /**
   * Adds {@code next} to {@code changes}, merging it with the last change if the two are adjacent.
   */
  private static void append(List<Change> changes, Change next) {
    Change last = Iterables.getLast(changes, null);
    if (last != null && last.end() == next.start() && last.newEnd() == next.newStart()) {
      changes.set(
          changes.size() - 1, new Change(last.start(), next.end(), last.newStart(), next.newEnd()));
    } else {
      changes.add(next);
    }
  }

  /** Returns the changes in the order in which they occur in the text. */
  public List<Change> changes() {
    return changes;
  }

  /** Returns the inverse mapping, from the later version to the earlier version. */
  public LineShift reversed() {
    return new LineShift(
        changes.stream()
            .map(c -> new Change(c.newStart(), c.newEnd(), c.start(), c.end()))
            .toList());
  }

  /**
   * Returns the new number of {@code line}. A changed line maps to its replacement, and a deleted
   * line maps to the line above it.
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
