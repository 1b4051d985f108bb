package dev.previewnvim.preview.format.latex;

import com.google.common.collect.ImmutableList;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.HelperPrograms;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexArguments;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code tectonic} preset. Tectonic runs its own passes, from the main file's folder. */
public final class Tectonic extends TexConverter {
  private static final ImmutableList<String> OPTIONS = ImmutableList.of("--synctex", "--keep-logs");

  @Override
  JobPaths paths(Path main, Path cwd, Project project) {
    return super.paths(main, FilePaths.folder(main), project);
  }

  @Override
  boolean fixesEngine(Job job) {
    return true;
  }

  @Override
  Plan plan(Job job, @Nullable Runner runner, Optional<String> engine) {
    TexArguments arguments = TexArguments.of(job, OPTIONS);
    Path source = arguments.source();
    JobPaths beside = paths(source, job.cwd(), job.project());
    Path out =
        arguments
            .value("o", "outdir")
            .flatMap(name -> FilePaths.resolve(job.cwd(), name))
            .orElse(
                job.settings().args() == null
                    ? FilePaths.folder(Plan.resultOf(job, beside))
                    : beside.folder());
    JobPaths paths = new JobPaths(source, beside.folder(), out, out, beside.jobName());
    CommandLine command =
        new CommandLine(arguments.without("o", "outdir"), job.cwd(), job.project().env());
    return new Plan(command, paths, Plan.resultOf(job, paths), null, false, Set.of(), List.of());
  }

  @Override
  List<String> snippetOptions(JobPaths paths) {
    String out = paths.outFolder().toString();
    return List.of("--outdir", out, "--print", "--reruns", "0", "-Z", "continue-on-errors");
  }

  @Override
  Outcome compile(TexBuild build, @Nullable BuildFolder buildFolder, HelperPrograms helpers)
      throws IOException {
    JobPaths paths = build.pathsIn(buildFolder);
    Path cwd = buildFolder == null ? build.job().cwd() : buildFolder.inside(build.job().cwd());
    Files.createDirectories(paths.outFolder());
    List<String> options =
        paths.outFolder().equals(paths.folder())
            ? List.of()
            : List.of("--outdir", FilePaths.argument(cwd, paths.outFolder()));
    Outcome outcome = run(build, paths, cwd, options);
    if (!outcome.succeeded() && buildFolder != null && build.mayShowFailed(paths, outcome)) {
      // When tectonic goes on after errors it exits with 0, so the first run's outcome counts.
      List<String> lenient = new ArrayList<>(options);
      lenient.addAll(List.of("-Z", "continue-on-errors"));
      if (!build.plan().command().argv().contains("--keep-logs")) {
        lenient.add("--keep-logs");
      }
      var unused = run(build, paths, cwd, lenient);
    }
    // Tectonic has no option for the job's name, and a build folder may have renamed the source, so
    // the output files are renamed afterwards.
    for (String ending : List.of(".pdf", ".log", ".blg", ".synctex.gz")) {
      Path made = paths.outFolder().resolve(FilePaths.stem(paths.source()) + ending);
      if (buildFolder != null && Files.exists(made)) {
        buildFolder.rename(made, paths.jobName() + ending);
      }
    }
    return outcome;
  }

  private static Outcome run(TexBuild build, JobPaths paths, Path cwd, List<String> options) {
    CommandLine command = build.plan().commandFor(paths.source(), cwd, options);
    return build.runner().run(new CommandLine(command.argv(), cwd, build.job().project().env()));
  }
}
