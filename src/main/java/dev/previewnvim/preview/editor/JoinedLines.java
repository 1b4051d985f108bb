package dev.previewnvim.preview.editor;

import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Adjusts the positions of problems in files with CR line ends. Neovim shows such a file as a
 * single line, unless its {@code 'fileformat'} is {@code mac}. Each problem is then moved to the
 * matching column of that single line.
 */
final class JoinedLines {
  private final Map<Path, List<Integer>> starts = new HashMap<>();

  /** Records where the file's lines start in its buffer, and returns whether that has changed. */
  boolean note(MarkTarget target) {
    List<Integer> now = target.lineStarts();
    List<Integer> before =
        now.isEmpty() ? starts.remove(target.path()) : starts.put(target.path(), now);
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
