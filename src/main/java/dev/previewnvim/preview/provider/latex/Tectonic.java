package dev.previewnvim.preview.provider.latex;

import com.google.common.collect.ImmutableList;
import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code tectonic} preset. Tectonic runs its own passes, from the main file's folder. */
public final class Tectonic extends TexTool {
  private static final ImmutableList<String> OPTIONS = ImmutableList.of("--synctex", "--keep-logs");

  @Override
  Site site(Path main, Path cwd, Project project) {
    return super.site(main, FilePaths.folder(main), project);
  }

  @Override
  Plan plan(Job job, @Nullable Runner runner) {
    Arguments arguments = Arguments.of(job, OPTIONS);
    Path source = arguments.source();
    Site beside = site(source, job.cwd(), job.project());
    Path out =
        arguments
            .value("o", "outdir")
            .flatMap(name -> FilePaths.resolve(job.cwd(), name))
            .orElse(
                job.settings().args() == null
                    ? FilePaths.folder(Plan.resultOf(job, beside))
                    : beside.folder());
    Site site = new Site(source, beside.folder(), out, out, beside.jobName());
    Command command = new Command(arguments.without("o", "outdir"), job.cwd(), job.project().env());
    return new Plan(command, site, Plan.resultOf(job, site), null, false, List.of());
  }

  @Override
  Outcome compile(Build build, @Nullable Workshop workshop, Helpers helpers) throws IOException {
    Site site = workshop == null ? build.home() : workshop.site();
    Path cwd = workshop == null ? build.job().cwd() : workshop.inside(build.job().cwd());
    Files.createDirectories(site.outFolder());
    List<String> options =
        site.outFolder().equals(site.folder())
            ? List.of()
            : List.of("--outdir", Disk.argument(cwd, site.outFolder()));
    Command command = build.plan().commandFor(site.source(), cwd, options);
    Outcome outcome =
        build.runner().run(new Command(command.argv(), cwd, build.job().project().env()));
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
