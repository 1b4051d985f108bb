package dev.previewnvim.preview.format.latex;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.HelperPrograms;
import dev.previewnvim.preview.format.latex.build.Passes;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexArguments;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code pdflatex} preset: the engine itself, run as often as the document needs. */
public final class Pdflatex extends TexConverter {
  private static final String FOLDER = "output-directory";
  private static final String NAME = "jobname";

  @Override
  boolean fixesEngine(Job job) {
    return !job.settings().cmd().get(0).equals("pdflatex");
  }

  @Override
  Plan plan(Job job, @Nullable Runner runner, Optional<String> engine) {
    List<String> options = new ArrayList<>(TexEngine.OPTIONS);
    options.addAll(Plan.outputOptions(job, pathsOf(TexArguments.of(job, options), job.cwd())));
    TexArguments arguments = TexArguments.of(job, options);
    JobPaths paths = pathsOf(arguments, job.cwd());
    List<String> words = new ArrayList<>(arguments.without(FOLDER, NAME));
    if (words.get(0).equals("pdflatex")) {
      engine.ifPresent(program -> words.set(0, program));
    }
    Map<String, String> env = job.project().env();
    return new Plan(
        new CommandLine(words, job.cwd(), env),
        paths,
        Plan.resultOf(job, paths),
        TexEngine.of(words, env, true),
        TexEngine.allowsShellEscape(String.join(" ", words)),
        Set.of(),
        List.of());
  }

  private static JobPaths pathsOf(TexArguments arguments, Path cwd) {
    Path out = arguments.value(FOLDER).flatMap(name -> FilePaths.resolve(cwd, name)).orElse(cwd);
    String jobName = arguments.value(NAME).orElse(FilePaths.stem(arguments.source()));
    return new JobPaths(arguments.source(), cwd, out, out, jobName);
  }

  @Override
  Outcome compile(TexBuild build, @Nullable BuildFolder buildFolder, HelperPrograms helpers)
      throws IOException {
    JobPaths paths = build.pathsIn(buildFolder);
    build.makeFolders(paths);
    List<String> options = new ArrayList<>();
    if (!paths.equals(paths(paths.source(), paths.folder(), build.job().project()))) {
      options.addAll(TexEngine.locationOptions(paths));
    }
    if (!build.plan().command().argv().contains("-recorder")) {
      options.add("-recorder");
    }
    CommandLine engine = build.plan().commandFor(paths.source(), paths.folder(), options);
    return Passes.run(
        TexEngine.withSearchPath(paths, "TEXINPUTS", engine), build, buildFolder, helpers);
  }
}
