package dev.previewnvim.support;

import dev.previewnvim.preview.files.KeptFiles;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.Options;
import dev.previewnvim.preview.format.Settings;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Jobs and results as a document would make them, for tests that stand in for one. */
public final class Jobs {
  public static final Options OPTIONS = new Options(0, "auto", null, true, true);

  private Jobs() {}

  /** A build of one file that runs no command. */
  public static Job of(Path file, Project project, Path output, Options options) {
    Layout layout = new Layout(FilePaths.folder(file), output);
    return of(file, project, layout, Settings.NONE, options, Job.Kind.ONCE);
  }

  /** A build whose kept files go to the cache. */
  public static Job of(
      Path main,
      Project project,
      Layout layout,
      Settings settings,
      Options options,
      Job.Kind kind) {
    UserFiles files =
        new UserFiles(List.of(main), project.cache(), KeptFiles.in(project.cache()), kept -> {});
    return new Job(main, main, project, layout, settings, options, files, kind, Job.Trigger.OTHER);
  }

  /** The result of a compiler that wrote this file. */
  public static Result compiled(Path main, Path output, Set<Path> inputs, Sources sources) {
    Path folder = FilePaths.folder(main);
    return of(main, new Project(folder, Map.of(), sources, folder), output, OPTIONS)
        .result(Outcome.withoutProgram(main, 0, ""), List.of(output), List.of(), inputs);
  }

  /** Returns the job of the same document for another of its files, such as a chapter. */
  public static Job forFile(Path file, Job main) {
    return new Job(
        file,
        main.main(),
        main.project(),
        main.layout(),
        main.settings(),
        main.options(),
        main.files(),
        main.kind(),
        main.trigger());
  }
}
