package dev.previewnvim.preview.render;

import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.problem.Severity;
import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One render: where the document is, and the problems and inputs found so far. */
final class Pass {
  final Source source;
  final Bounds bounds;

  /** Where relative names start. */
  final Path folder;

  /** Files are embedded, rather than left for the server. */
  final boolean exporting;

  final List<Problem> problems = new ArrayList<>();
  final Set<Path> inputs = new HashSet<>();

  Pass(Source source, boolean exporting) {
    this.source = source;
    this.exporting = exporting;
    this.bounds = new Bounds(source.root());
    this.folder = FilePaths.real(FilePaths.folder(source.file()));
  }

  void report(int line, Severity severity, String message) {
    problems.add(Problem.onLine(source.file(), line, severity, message));
  }
}
