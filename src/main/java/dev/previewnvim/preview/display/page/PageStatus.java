package dev.previewnvim.preview.display.page;

import dev.previewnvim.preview.source.Problem;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** The state of a document's builds, as the page shows it. */
record PageStatus(
    boolean compiling, boolean failed, List<Problem> problems, FailedPages failedPages) {
  /** Whether the page shows a PDF that was finished despite errors, and by which build. */
  enum FailedPages {
    NONE,
    LATEST,
    OLD
  }

  private static final int MAX_LISTED = 100;

  PageStatus(boolean compiling, boolean failed, List<Problem> problems) {
    this(compiling, failed, problems, FailedPages.NONE);
  }

  /**
   * Returns the problems that the page lists, file by file in the order of their lines. The errors
   * of a failed build come first. If there are too many problems, the least severe are left out.
   */
  List<Problem> listed() {
    List<Problem> kept =
        problems.stream()
            .sorted(Comparator.comparing(Problem::severity))
            .limit(MAX_LISTED)
            .toList();
    List<Path> files = kept.stream().map(Problem::file).distinct().toList();
    return kept.stream()
        .sorted(
            Comparator.comparing((Problem problem) -> failed && !problem.isError())
                .thenComparingInt(problem -> files.indexOf(problem.file()))
                .thenComparingInt(Problem::line)
                .thenComparingInt(Problem::column))
        .toList();
  }
}
