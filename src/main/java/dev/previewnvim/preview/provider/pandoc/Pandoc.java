package dev.previewnvim.preview.provider.pandoc;

import com.google.common.html.HtmlEscapers;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Layout;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.provider.Report;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.provider.common.Arguments;
import dev.previewnvim.preview.provider.common.Inputs;
import dev.previewnvim.preview.provider.common.Locator;
import dev.previewnvim.preview.provider.common.OneFileTool;
import dev.previewnvim.preview.provider.common.Products;
import dev.previewnvim.preview.provider.common.Shadow;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.SourceText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The {@code markdown} and {@code github} presets. Every option here means the same from pandoc
 * 2.11 on, so no build has to ask for the version.
 */
public final class Pandoc extends OneFileTool {
  private final WaitingPandoc waiting = new WaitingPandoc();
  private final boolean github;

  private Pandoc(boolean github) {
    super(Products.ofGenerator("pandoc"));
    this.github = github;
  }

  public static Pandoc markdown() {
    return new Pandoc(false);
  }

  public static Pandoc github() {
    return new Pandoc(true);
  }

  @Override
  public Layout layout(Path main, Project project) {
    return Arguments.beside(main, "html");
  }

  @Override
  public Report build(Job job, Runner runner) throws IOException {
    PandocInputs scan = PandocInputs.of(job);
    Inputs inputs = scan.inputs();
    Path result = result(job);
    Outcome outcome = products.writing(job, result, inputs, () -> run(job, scan, runner));
    List<Problem> problems =
        PandocOutput.parse(outcome.stderr(), !outcome.succeeded(), Locator.of(job, inputs));
    problems.forEach(problem -> inputs.guess(problem.file()));
    return new Report(outcome, List.of(result), problems, inputs.except(List.of(result)));
  }

  private Outcome run(Job job, PandocInputs scan, Runner runner) throws IOException {
    Set<Path> differing = Shadow.differing(job, scan.inputs());
    Optional<String> text = job.sources().read(job.main()).map(SourceText::text);
    if (!WaitingPandoc.suits(job) || text.isEmpty() || !Set.of(job.main()).containsAll(differing)) {
      return runAnew(job, scan, differing, runner);
    }
    Command piped = command(job, scan, "-").withInput(null);
    Optional<Outcome> waited = waiting.run(piped, text.get(), result(job), runner);
    Outcome outcome = waited.isPresent() ? waited.get() : runAnew(job, scan, differing, runner);
    // Another program under pandoc's name is not started on speculation.
    if (products.beginsWithMark(result(job))) {
      waiting.prepare(piped, job.project(), runner.processes());
    }
    return outcome;
  }

  /** Markdown includes nothing, so its own text needs no more than standard input. */
  private Outcome runAnew(Job job, PandocInputs scan, Set<Path> differing, Runner runner)
      throws IOException {
    if (differing.isEmpty()) {
      return runner.run(command(job, scan, job.main().toString()));
    }
    if (job.settings().args() == null && differing.equals(Set.of(job.main()))) {
      String text = job.sources().read(job.main()).map(SourceText::text).orElse("");
      return runner.run(command(job, scan, "-").withInput(text));
    }
    try (Shadow shadow = Shadow.of(job, scan.inputs())) {
      return shadow.run(command(job, scan, job.main().toString()), runner);
    }
  }

  private Command command(Job job, PandocInputs scan, String source) throws IOException {
    if (job.settings().args() != null) {
      return Arguments.command(job, List.of());
    }
    List<String> args = new ArrayList<>(List.of(source, "--standalone", "--mathml"));
    args.add(github ? "--from=gfm+tex_math_dollars" : "--from=markdown");
    if (!scan.hasTitle()) {
      String title = HtmlEscapers.htmlEscaper().escape(FilePaths.stem(job.main()));
      args.add("--variable=pagetitle:" + title);
    }
    Path result = result(job);
    if (github && Results.isHtml(result)) {
      args.add("--template=" + GithubTemplate.in(job.project().cache()));
    }
    if (Arguments.isHtmlElsewhere(job, result)) {
      args.add("--self-contained");
    }
    args.addAll(List.of("--output", Arguments.output(job).toString()));
    Command command = Arguments.command(job, args);
    // Filters run in the order given, and the user's may make citations or take some away.
    return !github && scan.cites() && !decidesOnCitations(job)
        ? Arguments.followedBy(command, "--citeproc")
        : command;
  }

  private static boolean decidesOnCitations(Job job) {
    return Arguments.has(job, "--citeproc", "-C", "--natbib", "--biblatex", "--defaults", "-d")
        || Arguments.values(job, "--filter", "-F").contains("pandoc-citeproc");
  }

  @Override
  protected Path result(Job job) {
    return Arguments.lastFile(job, "-o", "--output").orElse(Arguments.output(job));
  }

  @Override
  protected Inputs inputs(Job job) {
    return PandocInputs.of(job).inputs();
  }

  @Override
  protected List<Problem> parseRound(String output, Locator locator) {
    return PandocOutput.parse(output, false, locator);
  }

  @Override
  public void release() {
    waiting.release();
  }
}
