package dev.previewnvim.preview.format.compiler;

import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.TestTools;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One compiler's faulty documents, and in the {@code .txt} files what it printed for them. */
public record Samples(Path folder) {
  public static Samples of(String compiler) {
    return new Samples(TestTools.PROJECT.resolve("src/test/resources/compilers").resolve(compiler));
  }

  public String text(String name) {
    return Sources.onDisk().read(folder.resolve(name)).orElseThrow().text();
  }

  public Locator locator(String main, String... parts) {
    List<Path> texts = Stream.of(parts).map(folder::resolve).toList();
    return new Locator(folder.resolve(main), folder, Sources.onDisk(), texts);
  }

  public List<String> describe(List<Problem> problems) {
    return describe(problems, folder, Sources.onDisk());
  }

  /** Each as {@code file:line:byte [marked text] severity: message}, with lines from 1. */
  public static List<String> describe(List<Problem> problems, Path folder, Sources sources) {
    return problems.stream()
        .map(
            problem ->
                "%s%s%s %s: %s"
                    .formatted(
                        FilePaths.slashed(folder.relativize(problem.file())),
                        problem.hasPlace() ? ":" + (problem.line() + 1) : "",
                        span(problem, sources),
                        problem.severity().label(),
                        problem.message()))
        .toList();
  }

  private static String span(Problem problem, Sources sources) {
    if (problem.column() == Problem.UNKNOWN) {
      return "";
    }
    if (problem.endColumn() == Problem.UNKNOWN) {
      return ":" + problem.column();
    }
    SourceText text = sources.read(problem.file()).orElseThrow();
    String last = text.line(problem.endLine());
    String lines = String.join("\n", text.lines().subList(problem.line(), problem.endLine() + 1));
    int start = text.charOfColumn(problem.line(), problem.column());
    int end =
        lines.length() - last.length() + text.charOfColumn(problem.endLine(), problem.endColumn());
    return ":" + problem.column() + " [" + lines.substring(start, end) + "]";
  }
}
