package dev.previewnvim.preview.provider.typst;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Layout;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.provider.Report;
import dev.previewnvim.preview.provider.Rounds;
import dev.previewnvim.preview.provider.Settings;
import dev.previewnvim.preview.provider.Tool;
import dev.previewnvim.preview.provider.common.Arguments;
import dev.previewnvim.preview.provider.common.Inputs;
import dev.previewnvim.preview.provider.common.Jobs;
import dev.previewnvim.preview.provider.common.Locator;
import dev.previewnvim.preview.provider.common.Mains;
import dev.previewnvim.preview.provider.common.Products;
import dev.previewnvim.preview.provider.common.Scratch;
import dev.previewnvim.preview.provider.common.Shadow;
import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The {@code typst} preset. */
public final class Typst implements Tool {
  private static final String ROOT = "TYPST_ROOT";

  /** Newer versions do not name themselves in an SVG file, but have this namespace prefix. */
  private final Products products =
      new Products("typst", "/Creator ?\\(Typst|CreatorTool>Typst|class=\"typst-doc\"|xmlns:h5=");

  @Override
  public List<Path> mainsOf(Path file, Project project) {
    return Mains.of(file, project, Set.of("typ"), main -> scan(main, project).inputs().texts());
  }

  @Override
  public Layout layout(Path main, Project project) {
    return Arguments.beside(main, "pdf");
  }

  @Override
  public Report build(Job job, Runner runner) throws IOException {
    TypstInputs scan = scan(job);
    Inputs inputs = scan.inputs();
    Path output = Arguments.output(job);
    try (Shadow shadow = Shadow.of(job, inputs, scan.root())) {
      Path root = shadow.of(scan.root());
      if (!TypstPages.arePictures(output) || job.settings().args() != null) {
        Command command = command(job, root, output);
        Outcome outcome = products.writing(job, output, inputs, () -> shadow.run(command, runner));
        return report(job, outcome, TypstPages.existing(output), inputs);
      }
      try (Scratch pages = Scratch.in(job.project())) {
        Path template = pages.folder().resolve(TypstPages.template(output));
        Outcome outcome = shadow.run(command(job, root, template), runner);
        List<Path> results =
            outcome.succeeded()
                ? products.place(job, TypstPages.places(output, pages.files()), inputs)
                : List.of();
        return report(job, outcome, results, inputs);
      }
    }
  }

  private static Report report(Job job, Outcome outcome, List<Path> pages, Inputs inputs) {
    Path output = Arguments.output(job);
    List<Path> results =
        TypstPages.arePictures(output) && !pages.isEmpty() ? pages : List.of(output);
    List<Problem> problems = TypstOutput.parse(outcome.text(), Locator.of(job, inputs));
    TypstOutput.sought(problems, job.cwd()).forEach(inputs::add);
    problems.forEach(problem -> inputs.guess(problem.file()));
    return new Report(outcome, results, problems, inputs.except(results));
  }

  /** The root goes by the environment, where it cannot clash with an option of the user's. */
  private static Command command(Job job, Path root, Path output) {
    Command command = job.command(List.of(job.main().toString(), output.toString()));
    List<String> argv = new ArrayList<>(command.argv());
    for (int i = 1; i < argv.size(); i++) {
      if (argv.get(i - 1).equals("--root")) {
        argv.set(i, root.toString());
      } else if (argv.get(i).startsWith("--root=")) {
        argv.set(i, "--root=" + root);
      }
    }
    return Arguments.withArgv(command, argv).withEnv(ROOT, root.toString());
  }

  private static TypstInputs scan(Job job) {
    return Arguments.lastFile(job, "--root")
        .or(() -> Inputs.local(job.cwd(), job.project().env().getOrDefault(ROOT, "")))
        .map(root -> TypstInputs.under(FilePaths.real(root), job.main(), job.sources()))
        .orElseGet(() -> TypstInputs.of(job.main(), job.project()));
  }

  private static TypstInputs scan(Path main, Project project) {
    return Inputs.local(FilePaths.folder(main), project.env().getOrDefault(ROOT, ""))
        .map(root -> TypstInputs.under(root, main, project.sources()))
        .orElseGet(() -> TypstInputs.of(main, project));
  }

  @Override
  public Set<Path> artifacts(Job job) {
    return products.among(job, TypstPages.existing(Arguments.output(job)), scan(job).inputs());
  }

  /** Only for a PDF from files that typst can read as they are; all else needs a build's care. */
  @Override
  public boolean watchesItself(Job job) {
    Settings settings = job.settings();
    return settings.resident()
        && !settings.followsTyping()
        && !settings.stdin()
        && FilePaths.extension(Arguments.output(job)).equals("pdf")
        && subcommand(job.command(List.of()).argv()) >= 0
        && Shadow.differing(job, scan(job).inputs()).isEmpty();
  }

  private static int subcommand(List<String> argv) {
    return Iterables.indexOf(argv, word -> "compile".equals(word) || "c".equals(word));
  }

  @Override
  public Outcome watch(Job job, Runner runner, Rounds rounds) throws IOException {
    TypstWatch.Document document =
        new TypstWatch.Document() {
          @Override
          public Command command() throws IOException {
            TypstInputs scan = scan(Jobs.current(job));
            scan.inputs().requireNotAmong(Arguments.output(job));
            Command compile = Typst.command(job, scan.root(), Arguments.output(job));
            List<String> argv = new ArrayList<>(compile.argv());
            argv.set(subcommand(argv), "watch");
            return Arguments.withArgv(compile, argv);
          }

          @Override
          public Report report(Outcome round) {
            Job now = Jobs.current(job);
            if (round.succeeded()) {
              products.record(now, List.of(Arguments.output(now)));
            }
            return Typst.report(now, round, List.of(), scan(now).inputs());
          }
        };
    return new TypstWatch(document, runner, rounds).run();
  }

  @Override
  public List<Problem> problemsIn(String output, Job job) {
    Job now = Jobs.current(job);
    return TypstOutput.parse(output, Locator.of(now, scan(now).inputs()));
  }
}
