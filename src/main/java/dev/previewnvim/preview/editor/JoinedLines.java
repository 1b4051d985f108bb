package dev.previewnvim.preview.editor;

import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Neovim shows a file with CR line ends as one line, unless it is told that the file is a Mac's.
 * Problems in such a buffer move to the columns where their lines are.
 */
final class JoinedLines {
  private final Map<Path, List<Integer>> starts = new HashMap<>();

  /** Notes how the buffer shows its file, and says whether that is news. */
  boolean note(Canvas canvas) {
    List<Integer> now = canvas.lineStarts();
    List<Integer> before =
        now.isEmpty() ? starts.remove(canvas.path()) : starts.put(canvas.path(), now);
    return !now.equals(requireNonNullElse(before, List.of()));
  }

  Problem shown(Problem problem) {
    List<Integer> columns = starts.get(problem.file());
    if (columns == null || !problem.hasPlace() || problem.endLine() >= columns.size()) {
      return problem;
    }
    int start = columns.get(problem.line()) + problem.column();
    int end = columns.get(problem.endLine()) + problem.endColumn();
    return new Span(problem.file(), 0, start, 0, end)
        .problem(problem.severity(), problem.message())
        .from(problem.source());
  }
}
