package dev.previewnvim.preview.format.render;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.ProjectFiles;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.sourcemap.LineMap;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One render: where the document is, and the problems and inputs found so far. */
public final class RenderPass {
  public final Job job;
  public final Runner runner;
  public final String css;
  public final ProjectFiles files;

  /** Where relative names start. */
  public final Path folder;

  /** Files are embedded, rather than left for the server. */
  public final boolean exporting;

  public final List<Problem> problems = new ArrayList<>();
  public final Set<Path> inputs = new HashSet<>();
  final List<Content.Drawn> drawn = new ArrayList<>();

  public RenderPass(Job job, Runner runner, String css, boolean exporting) {
    this.job = job;
    this.runner = runner;
    this.css = css;
    this.exporting = exporting;
    this.files = new ProjectFiles(job.project().root());
    this.folder = FilePaths.real(FilePaths.folder(job.file()));
  }

  public void report(int line, Severity severity, String message) {
    problems.add(Span.line(job.file(), line).problem(severity, message));
  }

  /** The content of a document that holds nothing but the drawings that were noted. */
  public Content drawings(List<Block> figures) {
    List<Content.Drawn> pages = problems.stream().anyMatch(Problem::isError) ? List.of() : drawn;
    return new Content.Blocks(Content.Layout.PICTURES, figures, css, List.copyOf(pages));
  }

  /** The content of a document that is one diagram, which the page draws. */
  public Content picture(String figure) {
    return new Content.Blocks(Content.Layout.PICTURES, List.of(new Block(0, figure)), css);
  }

  /** Without content, the render failed of its first error. */
  Result result(@Nullable Content content) {
    Stream<Problem> causes = problems.stream().filter(p -> content == null && p.isError());
    String why = causes.map(Problem::summary).findFirst().orElse("");
    return new Result(
        Outcome.withoutProgram(job.main(), content == null ? 1 : 0, why),
        content,
        Stream.ofNullable(job.output()).toList(),
        List.copyOf(problems),
        Set.copyOf(inputs),
        new LineMap(job.main()));
  }
}
