package dev.previewnvim.preview.format.pandoc;

import com.google.common.html.HtmlEscapers;
import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.compiler.Arguments;
import dev.previewnvim.preview.format.compiler.ExternalCompiler;
import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.OverlayRun;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The base converter for formats that pandoc reads. Every option used here means the same from
 * pandoc 2.11 on, so no build has to ask for the version.
 */
public abstract class Pandoc extends ExternalCompiler {
  private final WaitingPandoc waiting = new WaitingPandoc();
  private final String reader;

  /** Creates a converter that passes {@code reader} as pandoc's {@code --from} option. */
  protected Pandoc(String reader) {
    super("html", Producer.ofGenerator("pandoc"));
    this.reader = reader;
  }

  /** Finds the files that the document's text names. Unless overridden, it reads Markdown. */
  protected void scanText(Job job, PandocInputs scan) {
    scan.addMarkdown(job.main());
  }

  /** Returns the source range of a message, if the format can locate it better than pandoc does. */
  protected Optional<Span> place(String message, Locator locator) {
    return Optional.empty();
  }

  /** Returns pandoc's message, extended with anything that the format knows about its cause. */
  protected String explain(String message) {
    return message;
  }

  /** Returns the options that go before the user's arguments. */
  protected List<String> options(Job job) {
    return List.of();
  }

  /** Returns the options that go after the user's arguments. */
  protected List<String> lastOptions(Job job, PandocInputs scan) {
    return List.of();
  }

  @Override
  public Result build(Job job, Runner runner) throws IOException {
    PandocInputs scan = new PandocInputs(job, this);
    Inputs inputs = scan.inputs();
    Path result = target(job);
    Outcome outcome = writing(job, List.of(result), inputs, () -> run(job, scan, runner));
    List<Problem> problems = parse(outcome.stderr(), !outcome.succeeded(), Locator.of(job, inputs));
    problems.forEach(problem -> inputs.guess(problem.file()));
    return job.result(outcome, List.of(result), problems, inputs.all());
  }

  private Outcome run(Job job, PandocInputs scan, Runner runner) throws IOException {
    Set<Path> differing = OverlayRun.differing(job, scan.inputs());
    Optional<String> text = job.sources().read(job.main()).map(SourceText::text);
    if (!WaitingPandoc.suits(job) || text.isEmpty() || !Set.of(job.main()).containsAll(differing)) {
      return runAnew(job, scan, differing, runner);
    }
    CommandLine piped = command(job, scan, "-").withInput(null);
    Optional<Outcome> waited = waiting.run(piped, text.get(), job.files(), target(job), runner);
    Outcome outcome = waited.isPresent() ? waited.get() : runAnew(job, scan, differing, runner);
    // Start a process ahead of the next build only if the output file shows that the configured
    // program really is pandoc.
    if (producer().hasMarked(target(job))) {
      waiting.prepare(piped, job.project(), runner.processes());
    }
    return outcome;
  }

  /**
   * Builds with a new pandoc process. If only the main file differs from the disk and the user has
   * not replaced the arguments, the text goes to standard input, and no temporary mirror of the
   * project is needed.
   */
  private Outcome runAnew(Job job, PandocInputs scan, Set<Path> differing, Runner runner)
      throws IOException {
    if (differing.isEmpty()) {
      return runner.run(command(job, scan, job.main().toString()));
    }
    if (job.settings().args() == null && differing.equals(Set.of(job.main()))) {
      String text = job.sources().text(job.main()).text();
      return runner.run(command(job, scan, "-").withInput(text));
    }
    try (OverlayRun overlay = OverlayRun.of(job, scan.inputs())) {
      return overlay.run(command(job, scan, job.main().toString()), runner);
    }
  }

  private CommandLine command(Job job, PandocInputs scan, String source) {
    if (job.settings().args() != null) {
      return Arguments.command(job, List.of());
    }
    List<String> args = new ArrayList<>(List.of(source, "--standalone", "--mathml"));
    args.add("--from=" + reader);
    if (!scan.hasTitle()) {
      String title = HtmlEscapers.htmlEscaper().escape(FilePaths.stem(job.main()));
      args.add("--variable=pagetitle:" + title);
    }
    args.addAll(options(job));
    if (Arguments.isHtmlElsewhere(job, target(job))) {
      args.add("--self-contained");
    }
    args.addAll(List.of("--output", Arguments.output(job).toString()));
    return Arguments.command(job, args).followedBy(lastOptions(job, scan));
  }

  @Override
  protected Path target(Job job) {
    return Arguments.lastFile(job, "-o", "--output").orElse(Arguments.output(job));
  }

  @Override
  protected Inputs inputs(Job job) {
    return new PandocInputs(job, this).inputs();
  }

  @Override
  protected List<Problem> parseRound(String output, Locator locator) {
    return parse(output, false, locator);
  }

  private List<Problem> parse(String stderr, boolean failed, Locator locator) {
    return PandocOutput.parse(stderr, failed, locator).stream()
        .map(
            problem ->
                place(problem.message(), locator)
                    .orElse(problem.span())
                    .problem(problem.severity(), explain(problem.message())))
        .toList();
  }

  @Override
  public void close() {
    waiting.release();
  }
}
