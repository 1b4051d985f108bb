package dev.previewnvim.preview.display.window.reader;

import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.DiffAlgorithmListener;
import com.github.difflib.algorithm.myers.MyersDiff;
import com.google.common.base.Utf8;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.display.window.layout.Line;
import dev.previewnvim.preview.display.window.layout.Style;
import dev.previewnvim.preview.display.window.layout.Tag;
import dev.previewnvim.preview.editor.view.ReaderBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Compares laid-out lines, and writes them in the form that the front takes. */
final class LineChanges {
  private LineChanges() {}

  /** Whether two lines look the same in the buffer, whatever their links and source lines are. */
  static boolean lookAlike(Line one, Line other) {
    return one.text().equals(other.text())
        && (one.runs().equals(other.runs()) || visibleRuns(one).equals(visibleRuns(other)));
  }

  private static List<Line.Run> visibleRuns(Line line) {
    return line.runs().stream()
        .filter(
            run ->
                run.tag() instanceof Style
                    || run.tag() instanceof Tag.Colour
                    || run.tag() instanceof Tag.Decoration)
        .toList();
  }

  /**
   * Returns the changes that turn {@code before} into {@code after}, the last one first, or null if
   * more than {@code limit} lines would be inserted and deleted.
   */
  static @Nullable List<Change> between(List<Line> before, List<Line> after, int limit) {
    DiffAlgorithmListener stopper =
        new DiffAlgorithmListener() {
          @Override
          public void diffStep(int edits, int most) {
            if (edits > limit) {
              throw new CancellationException();
            }
          }

          @Override
          public void diffStart() {}

          @Override
          public void diffEnd() {}
        };
    try {
      return new MyersDiff<>(LineChanges::lookAlike)
          .computeDiff(before, after, stopper).stream()
              .sorted(Comparator.comparingInt((Change change) -> change.startOriginal).reversed())
              .toList();
    } catch (CancellationException tooMany) {
      return null;
    }
  }

  /**
   * Returns the hunk that puts {@code lines} in place of those from {@code first} up to {@code
   * last}.
   */
  static ReaderBuffer.Hunk hunk(int first, int last, List<Line> lines) {
    List<List<?>> marks = new ArrayList<>();
    for (int row = 0; row < lines.size(); row++) {
      addMarks(row, lines.get(row), marks);
    }
    return new ReaderBuffer.Hunk(first, last, Lists.transform(lines, Line::text), marks);
  }

  /**
   * Adds a line's highlights, ordered so that a later one overrides an earlier one. Decorations at
   * the same byte are joined into one mark.
   */
  private static void addMarks(int row, Line line, List<List<?>> marks) {
    Map<Integer, List<List<?>>> decorations = new LinkedHashMap<>();
    List<Line.Run> highlights = new ArrayList<>();
    for (Line.Run run : visibleRuns(line)) {
      if (run.tag() instanceof Tag.Decoration decoration) {
        // A listing's padding has the listing's background, and its line numbers the colour of
        // borders.
        List<String> groups =
            decoration.style().compareTo(Style.CODE_MARKED) <= 0
                ? List.of(decoration.style().group(), Style.BORDER.group())
                : List.of(decoration.style().group());
        decorations
            .computeIfAbsent(run.start(), none -> new ArrayList<>())
            .add(List.of(decoration.text(), groups));
      } else if (run.start() < run.end()) {
        highlights.add(run);
      }
    }
    highlights.sort(
        Comparator.comparing(run -> run.tag() instanceof Style style ? style : Style.CODE));
    for (Line.Run run : highlights) {
      String group =
          run.tag() instanceof Style style ? style.group() : ((Tag.Colour) run.tag()).group();
      marks.add(List.of(row, byteOf(line, run.start()), byteOf(line, run.end()), group));
    }
    decorations.forEach((index, chunks) -> marks.add(List.of(row, byteOf(line, index), chunks)));
  }

  static int byteOf(Line line, int index) {
    return Utf8.encodedLength(line.text().substring(0, index));
  }
}
