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
import dev.previewnvim.preview.system.process.Programs;
import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of one render: the document's location, and the problems and inputs found so far. */
public final class RenderPass {
  public final Job job;
  public final Runner runner;
  public final String css;
  public final ProjectFiles files;

  /** The folder against which relative file names are resolved. */
  public final Path folder;

  /** Whether this render is for an export, which embeds files instead of linking to the server. */
  public final boolean exporting;

  /**
   * Whether this render may skip checking files on disk. That is so for a render after a keystroke,
   * when a recent render has checked them.
   */
  public final boolean skipsDiskChecks;

  public final Set<Path> inputs = new HashSet<>();
  final List<Problem> problems = new ArrayList<>();
  final List<Content.Drawn> drawn = new ArrayList<>();
  final List<LineMap.Segment> segments = new ArrayList<>(0);
  private final Map<String, Boolean> programs = new HashMap<>();
  private int embeddedLines;
  private @Nullable String notice;

  public RenderPass(
      Job job, Runner runner, String css, Path root, boolean exporting, boolean skipsDiskChecks) {
    this.job = job;
    this.runner = runner;
    this.css = css;
    this.exporting = exporting;
    this.skipsDiskChecks = skipsDiskChecks;
    this.files = new ProjectFiles(root);
    this.folder = FilePaths.real(FilePaths.folder(job.file()));
  }

  /** Reports a problem on a line of the rendered text, which may be a {@link ComposedText}. */
  public void report(int line, Severity severity, String message) {
    report(Span.line(job.file(), line), severity, message);
  }

  public void report(int line, int column, int endColumn, Severity severity, String message) {
    report(new Span(job.file(), line, column, line, endColumn), severity, message);
  }

  private void report(Span span, Severity severity, String message) {
    add(lineMap().toSource(span).problem(severity, message));
  }

  /** Adds a problem whose position already refers to its source file, and needs no mapping. */
  public void add(Problem problem) {
    problems.add(problem);
  }

  /** Sets a notice that is shown to the user once. */
  public void setNotice(String text) {
    notice = text;
  }

  public boolean hasProgram(String name) {
    return programs.computeIfAbsent(
        name, key -> Programs.find(name, folder, job.project().env()).isPresent());
  }

  /**
   * Reserves line numbers for a file that is shown inside the document, and returns the first of
   * them. The numbers lie far beyond the document's own lines, and map back to {@code file}.
   */
  public int embed(Path file, int lines) {
    int start = LineMap.EMBEDDED + embeddedLines;
    segments.add(new LineMap.Segment(start, file, 0, 0));
    embeddedLines += lines + 1;
    return start;
  }

  public LineMap lineMap() {
    return new LineMap(job.main(), segments);
  }

  /** Returns the content of a document that consists only of the drawings added to this pass. */
  public Content drawings(List<Block> figures) {
    List<Content.Drawn> pages = hasErrors() ? List.of() : drawn;
    return new Content.Blocks(
        Content.Layout.PICTURES, figures, css, List.copyOf(pages), files.root());
  }

  /** Returns content that only the browser page can show. */
  public Content blocks(Content.Layout layout, List<Block> blocks) {
    return new Content.Blocks(layout, blocks, css, null, files.root());
  }

  boolean hasErrors() {
    return problems.stream().anyMatch(Problem::isError);
  }

  /** Returns the render's result. Null content means failure, with the first error as the cause. */
  Result result(@Nullable Content content) {
    Stream<Problem> causes = problems.stream().filter(p -> content == null && p.isError());
    String why = causes.map(Problem::summary).findFirst().orElse("");
    return new Result(
        Outcome.withoutProgram(job.main(), content == null ? 1 : 0, why),
        content,
        Stream.ofNullable(job.output()).toList(),
        List.copyOf(problems),
        Set.copyOf(inputs),
        lineMap(),
        false,
        notice,
        null,
        null);
  }
}
