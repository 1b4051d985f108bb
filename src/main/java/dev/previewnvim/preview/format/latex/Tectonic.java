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
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code tectonic} preset. Tectonic runs its own passes, from the main file's folder. */
public final class Tectonic extends TexConverter {
  private static final ImmutableList<String> OPTIONS = ImmutableList.of("--synctex", "--keep-logs");

  @Override
  JobPaths site(Path main, Path cwd, Project project) {
    return super.site(main, FilePaths.folder(main), project);
  }

  @Override
  Plan plan(Job job, @Nullable Runner runner) {
    TexArguments arguments = TexArguments.of(job, OPTIONS);
    Path source = arguments.source();
    JobPaths beside = site(source, job.cwd(), job.project());
    Path out =
        arguments
            .value("o", "outdir")
            .flatMap(name -> FilePaths.resolve(job.cwd(), name))
            .orElse(
                job.settings().args() == null
                    ? FilePaths.folder(Plan.resultOf(job, beside))
                    : beside.folder());
    JobPaths site = new JobPaths(source, beside.folder(), out, out, beside.jobName());
    CommandLine command =
        new CommandLine(arguments.without("o", "outdir"), job.cwd(), job.project().env());
    return new Plan(command, site, Plan.resultOf(job, site), null, false, List.of());
  }

  @Override
  Outcome compile(TexBuild build, @Nullable BuildFolder workshop, HelperPrograms helpers)
      throws IOException {
    JobPaths site = workshop == null ? build.home() : workshop.site();
    Path cwd = workshop == null ? build.job().cwd() : workshop.inside(build.job().cwd());
    Files.createDirectories(site.outFolder());
    List<String> options =
        site.outFolder().equals(site.folder())
            ? List.of()
            : List.of("--outdir", FilePaths.argument(cwd, site.outFolder()));
    CommandLine command = build.plan().commandFor(site.source(), cwd, options);
    Outcome outcome =
        build.runner().run(new CommandLine(command.argv(), cwd, build.job().project().env()));
    // It cannot be told a job's name, and a workshop may have renamed the source.
    for (String ending : List.of(".pdf", ".log", ".blg", ".synctex.gz")) {
      Path made = site.outFolder().resolve(FilePaths.stem(site.source()) + ending);
      if (workshop != null && Files.exists(made)) {
        Files.move(made, made.resolveSibling(site.jobName() + ending));
      }
    }
    return outcome;
  }
}
