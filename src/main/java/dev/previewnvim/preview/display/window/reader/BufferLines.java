package dev.previewnvim.preview.display.window.reader;

import com.github.difflib.algorithm.Change;
import dev.previewnvim.preview.display.window.layout.Line;
import dev.previewnvim.preview.display.window.layout.TextPage;
import dev.previewnvim.preview.editor.view.ReaderBuffer;
import dev.previewnvim.preview.source.CommonEnds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Knows the lines that a reader's buffer holds, and works out the changes that make them those of a
 * page. No single change is so large that Neovim would stall. Runs on the view's thread.
 */
final class BufferLines {
  /** The changes for one call to Neovim, and the windows to scroll with them. */
  record Plan(List<ReaderBuffer.Hunk> hunks, List<ReaderBuffer.Scroll> scrolls) {}

  /** The most lines that one call to Neovim writes or deletes. */
  private static final int BATCH_LINES = 400;

  /** A batch of lines ends once they have this many runs, most of which become highlights. */
  private static final int BATCH_RUNS = 2000;

  /** The most empty lines that one call to Neovim inserts. */
  private static final int BATCH_BLANKS = 4000;

  private final ReaderBuffer buffer;
  private List<Line> held = new ArrayList<>();
  private boolean isComplete;

  /** The new lines of the user's marks, which are set once a large change has been written. */
  private final Map<String, Integer> marks = new HashMap<>();

  BufferLines(ReaderBuffer buffer) {
    this.buffer = buffer;
  }

  /** Whether the buffer holds the whole page once the last plan has been carried out. */
  boolean isComplete() {
    return isComplete;
  }

  /** Records that the buffer's text is unknown. */
  void forget() {
    held.clear();
    isComplete = false;
  }

  /**
   * Returns the next changes, which the caller must send. Before a large change, this method itself
   * makes room in the buffer, so that the page's lines can be written in any order.
   *
   * @param earlier the page of the last call, which is {@code page} itself if nothing has changed
   * @param reveal the lines that are about to be scrolled into view
   */
  @SuppressWarnings("ReferenceEquality")
  Plan plan(
      @Nullable TextPage earlier,
      TextPage page,
      List<ReaderBuffer.Scroll> scrolls,
      ReaderBuffer.@Nullable Reveal reveal,
      int height) {
    List<Line> wanted = page.lines();
    List<ReaderBuffer.Scroll> moved = List.of();
    if (earlier == page && isComplete) {
      return new Plan(List.of(), moved);
    } else if (earlier != page || held.isEmpty()) {
      boolean isEdit = earlier != null && earlier.width() == page.width() && !held.isEmpty();
      CommonEnds ends = isEdit ? CommonEnds.of(held, wanted) : new CommonEnds(0, 0);
      // Marks that wait for their new lines are set only at the end of a change in batches.
      List<Change> changes =
          isEdit && marks.isEmpty()
              ? LineChanges.between(ends.middleOf(held), ends.middleOf(wanted), BATCH_LINES)
              : null;
      if (changes != null) {
        held = new ArrayList<>(wanted);
        isComplete = true;
        return new Plan(
            changes.stream().map(change -> hunk(change, ends.head(), wanted)).toList(), moved);
      }
      if (earlier == null) {
        // After a restart the buffer still has the last host's lines, and its windows stay put.
        moved = scrolls;
      } else {
        buffer.marks().forEach((name, line) -> marks.putIfAbsent(name, line));
        marks.replaceAll((name, line) -> page.rowAfter(earlier, line));
        moved =
            buffer.scrolls().stream()
                .map(
                    at ->
                        new ReaderBuffer.Scroll(
                            at.window(),
                            page.rowAfter(earlier, at.top()),
                            page.rowAfter(earlier, at.cursor())))
                .toList();
      }
      makeRoom(wanted.size(), ends.tail());
    }
    List<Integer> starts = new ArrayList<>();
    (moved.isEmpty() ? scrolls : moved).forEach(scroll -> starts.add(scroll.top()));
    if (reveal != null) {
      starts.add(0, Math.max(0, reveal.first() - height));
    }
    return new Plan(nextBatch(wanted, starts, height), moved);
  }

  private static ReaderBuffer.Hunk hunk(Change change, int offset, List<Line> wanted) {
    return LineChanges.hunk(
        offset + change.startOriginal,
        offset + change.endOriginal,
        wanted.subList(offset + change.startRevised, offset + change.endRevised));
  }

  /**
   * Inserts empty lines above the last {@code tail} lines, or deletes lines there, until the buffer
   * has {@code size} lines. Surplus lines at the very end stay for now, as a window may show them.
   */
  private void makeRoom(int size, int tail) {
    if (held.isEmpty()) {
      send(LineChanges.hunk(0, -1, List.of(Line.EMPTY)));
      held.add(Line.EMPTY);
    }
    while (held.size() < size) {
      int at = held.size() - tail;
      List<Line> blanks =
          Collections.nCopies(Math.min(BATCH_BLANKS, size - held.size()), Line.EMPTY);
      send(LineChanges.hunk(at, at, blanks));
      held.addAll(at, blanks);
    }
    while (held.size() > size && tail > 0) {
      send(deletion(held.size() - tail, held.size() - size));
    }
  }

  private ReaderBuffer.Hunk deletion(int end, int most) {
    int start = end - Math.min(BATCH_LINES, most);
    held.subList(start, end).clear();
    return LineChanges.hunk(start, end, List.of());
  }

  private void send(ReaderBuffer.Hunk hunk) {
    var unused = buffer.update(new ReaderBuffer.Update(List.of(hunk), List.of(), null, null));
  }

  /**
   * Returns the next batch of lines to overwrite. The lines within two screenfuls below each of
   * {@code starts} come first, and the others only once those are right.
   */
  private List<ReaderBuffer.Hunk> nextBatch(List<Line> wanted, List<Integer> starts, int height) {
    NavigableSet<Integer> rows = new TreeSet<>();
    for (int start : starts) {
      IntStream.range(start, Math.min(wanted.size(), start + 2 * height))
          .filter(row -> !LineChanges.lookAlike(held.get(row), wanted.get(row)))
          .forEach(rows::add);
    }
    boolean showsAll = rows.isEmpty();
    int runs = 0;
    for (int row = 0;
        showsAll && row < wanted.size() && rows.size() < BATCH_LINES && runs < BATCH_RUNS;
        row++) {
      if (LineChanges.lookAlike(held.get(row), wanted.get(row))) {
        held.set(row, wanted.get(row));
      } else {
        rows.add(row);
        runs += wanted.get(row).runs().size();
      }
    }
    isComplete = rows.isEmpty() && held.size() == wanted.size();
    if (isComplete && !marks.isEmpty()) {
      buffer.setMarks(Map.copyOf(marks));
      marks.clear();
    }
    if (rows.isEmpty()) {
      return isComplete ? List.of() : List.of(deletion(held.size(), held.size() - wanted.size()));
    }
    rows.forEach(row -> held.set(row, wanted.get(row)));
    List<ReaderBuffer.Hunk> hunks = new ArrayList<>();
    while (!rows.isEmpty()) {
      int end = rows.last() + 1;
      int start = end;
      while (rows.remove(start - 1)) {
        start--;
      }
      hunks.add(LineChanges.hunk(start, end, wanted.subList(start, end)));
    }
    return hunks;
  }
}
