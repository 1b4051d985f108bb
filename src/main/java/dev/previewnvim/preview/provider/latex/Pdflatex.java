package dev.previewnvim.preview.provider.latex;

import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code pdflatex} preset: the engine itself, run as often as the document needs. */
public final class Pdflatex extends TexTool {
  private static final String FOLDER = "output-directory";
  private static final String NAME = "jobname";

  @Override
  Plan plan(Job job, @Nullable Runner runner) {
    List<String> options = new ArrayList<>(Engine.OPTIONS);
    options.addAll(Plan.outputOptions(job, siteOf(Arguments.of(job, options), job.cwd())));
    Arguments arguments = Arguments.of(job, options);
    Site site = siteOf(arguments, job.cwd());
    List<String> words = new ArrayList<>(arguments.without(FOLDER, NAME));
    if (words.get(0).equals("pdflatex")) {
      Engine.requested(job).ifPresent(program -> words.set(0, program));
    }
    Map<String, String> env = job.project().env();
    return new Plan(
        new Command(words, job.cwd(), env),
        site,
        Plan.resultOf(job, site),
        Engine.of(words, env, true),
        Engine.escapes(String.join(" ", words)),
        List.of());
  }

  private static Site siteOf(Arguments arguments, Path cwd) {
    Path out = arguments.value(FOLDER).flatMap(name -> FilePaths.resolve(cwd, name)).orElse(cwd);
    String jobName = arguments.value(NAME).orElse(FilePaths.stem(arguments.source()));
    return new Site(arguments.source(), cwd, out, out, jobName);
  }

  @Override
  Outcome compile(Build build, @Nullable Workshop workshop, Helpers helpers) throws IOException {
    Site site = workshop == null ? build.home() : workshop.site();
    build.makeFolders(site);
    List<String> options = new ArrayList<>();
    if (!site.equals(site(site.source(), site.folder(), build.job().project()))) {
      options.addAll(Engine.placing(site));
    }
    if (!build.plan().command().argv().contains("-recorder")) {
      options.add("-recorder");
    }
    Command engine = build.plan().commandFor(site.source(), site.folder(), options);
    return Passes.run(Engine.searching(site, "TEXINPUTS", engine), build, site, helpers);
  }
}
