package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A build's problems, prepared for publishing: each has a definite span inside its file, duplicates
 * are removed, and the most severe come first.
 *
 * @param errors the number of errors, including those left out of {@code problems} by the limit
 * @param warnings the number of warnings, counted in the same way
 */
public record Findings(List<Problem> problems, int errors, int warnings) {
  public static final Findings NONE = new Findings(List.of(), 0, 0);

  static final int MAX_PROBLEMS = 500;
  private static final int MAX_MESSAGE_CHARS = 4000;

  /**
   * Prepares {@code raw} for publishing. This reads the files that the problems name, so call it on
   * a worker thread.
   */
  public static Findings of(List<Problem> raw, Sources sources) {
    List<Problem> all =
        raw.stream().distinct().sorted(Comparator.comparing(Problem::severity)).toList();
    Map<Path, Path> real = new HashMap<>();
    List<Problem> kept = new ArrayList<>();
    all.stream()
        .limit(MAX_PROBLEMS)
        .map(p -> normalize(p, real.computeIfAbsent(p.file(), FilePaths::real), sources))
        .distinct()
        .forEach(kept::add);
    List<Problem> counted = new ArrayList<>(kept);
    if (all.size() > MAX_PROBLEMS) {
      counted.addAll(all.subList(MAX_PROBLEMS, all.size()));
      String more = (all.size() - MAX_PROBLEMS) + " more problems are not shown";
      Path file = kept.get(0).file();
      kept.add(normalize(Span.line(file, 0).problem(Severity.INFO, more), file, sources));
    }
    return new Findings(
        List.copyOf(kept), count(counted, Severity.ERROR), count(counted, Severity.WARNING));
  }

  private static int count(List<Problem> problems, Severity severity) {
    return (int) problems.stream().filter(problem -> problem.severity() == severity).count();
  }

  public Findings and(Findings other) {
    return new Findings(
        Stream.concat(problems.stream(), other.problems.stream()).distinct().toList(),
        errors + other.errors,
        warnings + other.warnings);
  }

  /**
   * Returns a copy whose errors are replaced by {@code others}, which must already be prepared for
   * publishing.
   */
  public Findings withErrors(List<Problem> others) {
    return new Findings(
        Stream.concat(others.stream(), problems.stream().filter(problem -> !problem.isError()))
            .toList(),
        count(others, Severity.ERROR),
        warnings);
  }

  public Optional<Problem> firstError() {
    return problems.stream().filter(Problem::isError).findFirst();
  }

  private static Problem normalize(Problem problem, Path real, Sources sources) {
    String message = problem.message().strip();
    if (message.length() > MAX_MESSAGE_CHARS) {
      message = message.substring(0, MAX_MESSAGE_CHARS) + "…";
    }
    Span span =
        !problem.hasPlace()
            ? Span.nowhere(real)
            : sources
                .read(problem.file())
                .map(text -> span(problem, text, real))
                .orElse(spanWithoutText(problem, real));
    return span.problem(problem.severity(), message).from(problem.source());
  }

  private static Span spanWithoutText(Problem problem, Path real) {
    int line = Math.max(problem.line(), 0);
    int column = Math.max(problem.column(), 0);
    return new Span(real, line, column, line, Math.max(problem.endColumn(), column));
  }

  private static Span span(Problem problem, SourceText text, Path real) {
    int last = text.lines().size() - 1;
    int line = Math.max(0, Math.min(problem.line(), last));
    int endLine = Math.max(line, Math.min(problem.endLine(), last));
    String content = text.line(line);
    boolean wholeLine = problem.column() < 0;
    int start =
        wholeLine
            ? content.length() - content.stripLeading().length()
            : text.charOfColumn(line, problem.column());
    int end = problem.endColumn() < 0 ? -1 : text.charOfColumn(endLine, problem.endColumn());
    if (endLine > line || wholeLine) {
      end = end < 0 ? text.line(endLine).stripTrailing().length() : end;
      end = endLine > line ? end : Math.max(end, start);
    } else if (end <= start) {
      end = wordEnd(content, start);
    }
    return new Span(
        real, line, text.columnOfChar(line, start), endLine, text.columnOfChar(endLine, end));
  }

  /**
   * Returns the end of the word at {@code start}. The first character may be of any kind, such as a
   * macro's backslash, and the rest are letters, digits or underscores.
   */
  private static int wordEnd(String content, int start) {
    int end = start;
    while (end < content.length()) {
      int point = content.codePointAt(end);
      if (end > start && !Character.isLetterOrDigit(point) && point != '_') {
        break;
      }
      end += Character.charCount(point);
    }
    return end;
  }
}
