package dev.previewnvim.preview.format;

import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.sourcemap.PdfMap;
import dev.previewnvim.preview.sourcemap.WordMap;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a converter needs for one build of a document. All paths are absolute.
 *
 * @param file the file that the user works in
 * @param main the document that is compiled
 * @param layout the working folder and the result file: the user's, or else the converter's
 *     defaults
 * @param files the only way in which the job may replace or delete a file of the user's
 * @param trigger what asked for the build
 */
public record Job(
    Path file,
    Path main,
    Project project,
    Layout layout,
    Settings settings,
    Options options,
    UserFiles files,
    Kind kind,
    Trigger trigger) {

  /** What asked for a build, as far as a converter needs to know. */
  public enum Trigger {
    /** Nothing but typing, so no file on disk has changed. */
    TYPING,
    /** An export from a built-in renderer, which needs the pictures inside the content. */
    EXPORT,
    OTHER
  }

  /** Whether the build stands alone or is a part of a watch. */
  public enum Kind {
    /** A single compile, with no watch. */
    ONCE,
    /** A build of a watch, so more builds will follow. */
    WATCH,
    /**
     * The full build that the last {@linkplain Result#provisional provisional} result asked for.
     */
    FOLLOW_UP
  }

  public boolean typed() {
    return trigger == Trigger.TYPING;
  }

  public Path cwd() {
    return layout.cwd();
  }

  public @Nullable Path output() {
    return layout.output();
  }

  public Sources sources() {
    return project.sources();
  }

  /**
   * Returns the provider's command: {@code cmd}, then the user's {@code args} or else {@code
   * presetArgs}, then {@code extra_args}. If the provider sets {@code stdin}, the file's text is
   * the command's standard input.
   */
  public CommandLine command(List<String> presetArgs) {
    List<String> argv = new ArrayList<>(settings.cmd());
    argv.addAll(settings.args() == null ? presetArgs : settings.args());
    argv.addAll(settings.extraArgs());
    String input = settings.stdin() ? sources().text(file).text() : null;
    return new CommandLine(argv, cwd(), project.env(), input);
  }

  /**
   * Returns a copy of this job that reads the files as they are on disk now. A long-running command
   * needs that copy, because the files change after its job was made.
   */
  public Job current() {
    return with(sources().saved());
  }

  /**
   * Returns a copy of this job that renders the content for an export. The copy has no output file,
   * since the exported file is written afterwards.
   */
  public Job forExport() {
    return new Job(
        file,
        main,
        project,
        new Layout(cwd(), null),
        settings,
        options,
        files,
        kind,
        Trigger.EXPORT);
  }

  public Job with(Sources others) {
    Project now = new Project(project.root(), project.env(), others, project.cache());
    return new Job(file, main, now, layout, settings, options, files, kind, trigger);
  }

  /**
   * Returns the result of a compiler that is known to read only the main file, and to write the
   * output.
   */
  public Result result(Outcome outcome, List<Problem> problems) {
    return result(outcome, Stream.ofNullable(output()).toList(), problems, Set.of(main));
  }

  /** Returns a compiler's result, with the source map that suits its kind of file. */
  public Result result(
      Outcome outcome, List<Path> outputs, List<Problem> problems, Set<Path> read) {
    Set<Path> inputs = new LinkedHashSet<>(read);
    outputs.forEach(inputs::remove);
    if (!outcome.succeeded() || outputs.isEmpty()) {
      return new Result(outcome, null, outputs, problems, inputs, SourceMap.NONE);
    }
    Content content = new Content.Written(outputs);
    SourceMap map =
        switch (content.kind()) {
          case PDF -> new PdfMap(outputs.get(0), main, inputs, sources());
          case HTML_FILE -> new WordMap(main, inputs, sources());
          default -> SourceMap.NONE;
        };
    return new Result(outcome, content, outputs, problems, inputs, map);
  }

  /** Returns the result of a failed build, with the PDF that the compiler finished all the same. */
  public Result withPdf(Result failed, Path pdf) {
    return new Result(
        failed.outcome(),
        new Content.Written(List.of(pdf)),
        failed.outputs(),
        failed.problems(),
        failed.inputs(),
        new PdfMap(pdf, main, failed.inputs(), sources()));
  }

  /** Returns the result for a file of tables, which the host has read without running a program. */
  public Result tables(Database database, List<Problem> problems, Set<Path> read) {
    Outcome outcome = Outcome.withoutProgram(main, 0, "");
    return new Result(
        outcome, new Content.Tables(database), List.of(), problems, read, SourceMap.NONE);
  }
}
