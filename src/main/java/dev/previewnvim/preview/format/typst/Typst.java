package dev.previewnvim.preview.format.typst;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.format.ConverterListener;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Settings;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.format.TypingPauses;
import dev.previewnvim.preview.format.WatchProcess;
import dev.previewnvim.preview.format.compiler.Arguments;
import dev.previewnvim.preview.format.compiler.ExternalCompiler;
import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.OverlayRun;
import dev.previewnvim.preview.format.typst.copy.Copies;
import dev.previewnvim.preview.format.typst.copy.ResidentTypst;
import dev.previewnvim.preview.format.typst.copy.TypstCopy;
import dev.previewnvim.preview.format.typst.inputs.TypstInputs;
import dev.previewnvim.preview.format.typst.messages.TypstOutput;
import dev.previewnvim.preview.format.typst.snippet.TypstSnippets;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.MainSearch;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code typst} preset. */
public final class Typst extends ExternalCompiler {

  /**
   * After the edited pages have been shown as a draft, the full compile waits for a pause in
   * typing, since the next key would cancel it anyway.
   */
  private static final TypingPauses PAUSES =
      new TypingPauses(Duration.ZERO, Duration.ofMillis(300));

  private final Copies copies = new Copies();
  private ConverterListener listener = ConverterListener.NONE;
  private @Nullable WatchProcess watch;

  /**
   * Whether the last rebuild by {@code typst watch} took so long that it is worth compiling the
   * edited pages first.
   */
  private volatile boolean slow;

  /**
   * Creates the converter. Newer versions of typst do not name themselves in an SVG file, so their
   * files are recognised by the namespace prefix {@code h5}.
   */
  public Typst() {
    super(
        "pdf", new Producer("typst", "^Producer: \\nCreator: Typst|class=\"typst-doc\"|xmlns:h5="));
  }

  @Override
  public List<Path> mainsOf(Path file, Project project) {
    return MainSearch.of(
        file, project, Set.of("typ"), main -> scan(main, project).inputs().texts());
  }

  @Override
  public void open(ConverterListener listener) {
    this.listener = listener;
    listener.setTypingPauses(PAUSES);
  }

  @Override
  public Result build(Job job, Runner runner) throws IOException {
    if (watch == null && suitsTypstWatch(job)) {
      watch =
          new WatchProcess(
              listener, runner, (own, rounds) -> new TypstWatch(this, job, own, rounds).run());
    } else if (watch != null && slow && watch.isRoundRunning()) {
      copies.draft(copyOf(job, TypstInputs.of(job)), runner, listener);
    }
    if (watch != null) {
      return watch.awaitRound(runner);
    }
    if (!job.typed()) {
      // Typst looks for fonts only when it starts, so a save must lead to a new process.
      copies.endResident();
    }
    TypstInputs scan = TypstInputs.of(job);
    boolean drafted = copies.draft(copyOf(job, scan), runner, listener);
    if (drafted) {
      listener.awaitTypingPause(TypingPauses.Step.FULL_BUILD);
    }
    Optional<Result> resident = drafted ? Optional.empty() : compileResident(job, scan, runner);
    Result result = resident.isPresent() ? resident.get() : compile(job, scan, runner);
    return copies.mapped(copyOf(job, scan), result, runner);
  }

  private Optional<Result> compileResident(Job job, TypstInputs scan, Runner runner)
      throws IOException {
    if (!canRedirect(job)) {
      return Optional.empty();
    }
    Path output = Arguments.output(job);
    ResidentTypst.Command command = (root, pdf) -> redirected(job, command(job, root, output), pdf);
    ResidentTypst.Compiled compiled =
        copies.compileResident(copyOf(job, scan), command, runner, listener).orElse(null);
    if (compiled == null) {
      return Optional.empty();
    }
    Inputs inputs = scan.inputs();
    Outcome outcome = compiled.outcome().withCommand(command(job, scan.root(), output));
    List<Path> placed =
        outcome.succeeded() ? place(job, Map.of(output, compiled.pdf()), inputs) : List.of();
    return Optional.of(report(job, outcome, placed, inputs));
  }

  private static TypstCopy copyOf(Job job, TypstInputs scan) {
    return new TypstCopy(job, scan.inputs(), scan.root());
  }

  void setSlow(boolean slow) {
    this.slow = slow;
  }

  @Override
  public SnippetConverter snippets() {
    return new TypstSnippets();
  }

  @Override
  public void anticipate(Place cursor) {
    copies.anticipate(cursor);
  }

  @Override
  public void close() {
    Optional.ofNullable(watch).ifPresent(WatchProcess::stop);
    watch = null;
    slow = false;
    copies.release();
  }

  private Result compile(Job job, TypstInputs scan, Runner runner) throws IOException {
    Inputs inputs = scan.inputs();
    Path output = Arguments.output(job);
    try (OverlayRun overlay = OverlayRun.of(job, inputs, scan.root())) {
      Path root = overlay.of(scan.root());
      boolean pictures = TypstPages.arePictures(output);
      if (!canRedirect(job) || (pictures && job.settings().args() != null)) {
        List<Path> pages = pictures ? TypstPages.existing(output) : List.of();
        Outcome outcome =
            writing(
                job,
                Lists.asList(output, pages.toArray(Path[]::new)),
                inputs,
                () -> overlay.run(command(job, root, output), runner));
        return report(job, outcome, TypstPages.existing(output), inputs);
      }
      try (Scratch pages = Scratch.in(job.project())) {
        job.files().requireNoSource(output, inputs.named());
        Path target =
            pages.folder().resolve(pictures ? TypstPages.template(output) : FilePaths.name(output));
        CommandLine command = command(job, root, output);
        Outcome ran = overlay.run(redirected(job, command, target), runner);
        Outcome outcome = ran.withCommand(command);
        Map<Path, Path> places =
            pictures
                ? TypstPages.places(output, pages.files())
                : Files.exists(target) ? Map.of(output, target) : Map.of();
        return report(
            job, outcome, outcome.succeeded() ? place(job, places, inputs) : List.of(), inputs);
      }
    }
  }

  private static Result report(Job job, Outcome outcome, List<Path> pages, Inputs inputs) {
    Path output = Arguments.output(job);
    List<Path> results =
        TypstPages.arePictures(output) && !pages.isEmpty() ? pages : List.of(output);
    List<Problem> problems = TypstOutput.parse(outcome.text(), Locator.of(job, inputs));
    TypstOutput.missingFiles(problems, job.cwd()).forEach(inputs::add);
    problems.forEach(problem -> inputs.guess(problem.file()));
    return job.result(outcome, results, problems, inputs.all());
  }

  /**
   * Returns the compile command. The project root is passed in the environment, where it cannot
   * clash with a user's option.
   */
  private static CommandLine command(Job job, Path root, Path output) {
    CommandLine command = job.command(List.of(job.main().toString(), output.toString()));
    List<String> argv = new ArrayList<>(command.argv());
    for (int i = 1; i < argv.size(); i++) {
      if (argv.get(i - 1).equals("--root")) {
        argv.set(i, root.toString());
      } else if (argv.get(i).startsWith("--root=")) {
        argv.set(i, "--root=" + root);
      }
    }
    return command.withArgv(argv).withEnv(TypstCopy.ROOT, root.toString());
  }

  private static TypstInputs scan(Path main, Project project) {
    return Inputs.local(FilePaths.folder(main), project.env().getOrDefault(TypstCopy.ROOT, ""))
        .map(root -> new TypstInputs(root, main, project.sources()))
        .orElseGet(() -> TypstInputs.of(main, project));
  }

  @Override
  protected List<Path> candidates(Job job) {
    return TypstPages.existing(target(job));
  }

  /**
   * Returns the files to clean. They include a SyncTeX file that names this document, since the
   * host wrote that file for a viewer.
   */
  @Override
  public Set<Path> artifacts(Job job, Runner runner) {
    Set<Path> made = new LinkedHashSet<>(super.artifacts(job, runner));
    Path syncTex = SyncTex.fileBeside(target(job));
    SyncTex index = new SyncTex(Disk.whole(syncTex), job.cwd(), page -> false);
    if (inputs(job).texts().stream()
        .anyMatch(file -> index.nameOf(FilePaths.real(file)).isPresent())) {
      made.add(syncTex);
    }
    return made;
  }

  @Override
  protected Inputs inputs(Job job) {
    return TypstInputs.of(job).inputs();
  }

  /**
   * Whether {@code typst watch} can be used. The job must make a PDF from files that typst can read
   * unchanged from disk, and the command must name that PDF, so that the output can be redirected.
   */
  boolean suitsTypstWatch(Job job) {
    Settings settings = job.settings();
    return job.kind() == Job.Kind.WATCH
        && settings.resident()
        && !settings.followsTyping()
        && !settings.stdin()
        && FilePaths.extension(Arguments.output(job)).equals("pdf")
        && TypstCopy.subcommand(job.command(List.of()).argv()) >= 0
        && canRedirect(job)
        && OverlayRun.differing(job, inputs(job)).isEmpty();
  }

  /**
   * Returns the command that watches the document as it is on disk now, and writes to {@code pdf}.
   */
  CommandLine watchCommand(Job job, Path pdf) throws IOException {
    TypstInputs scan = TypstInputs.of(job.current());
    job.files().requireReplaceable(producer(), target(job), scan.inputs().named());
    CommandLine compile = command(job, scan.root(), target(job));
    List<String> argv = new ArrayList<>(compile.argv());
    argv.set(TypstCopy.subcommand(argv), "watch");
    return redirected(job, compile.withArgv(argv), pdf);
  }

  /**
   * Whether typst can be made to write to a scratch folder. The command must name the result, and
   * must not ask for a list of dependencies, which would then name the scratch file.
   */
  private boolean canRedirect(Job job) {
    List<String> argv = job.command(List.of(target(job).toString())).argv();
    return argv.stream().anyMatch(word -> namesResult(job, word))
        && argv.stream().noneMatch(word -> word.matches("--(?:make-)?deps.*"));
  }

  private CommandLine redirected(Job job, CommandLine command, Path file) {
    return command.withArgv(
        command.argv().stream()
            .map(word -> namesResult(job, word) ? file.toString() : word)
            .toList());
  }

  private boolean namesResult(Job job, String word) {
    return FilePaths.resolve(job.cwd(), word).filter(target(job)::equals).isPresent();
  }

  /**
   * Puts the PDF from one rebuild by {@code typst watch} in the user's folder, and returns the
   * result of that rebuild.
   */
  Result endRound(Job job, Outcome round, Path pdf, Runner runner) throws IOException {
    TypstInputs scan = TypstInputs.of(job);
    if (round.succeeded() && Disk.isWholePdf(pdf)) {
      try {
        job.files().replace(producer(), target(job), pdf, scan.inputs().named());
      } catch (Refusal e) {
        return report(
            job,
            new Outcome(round.command(), 1, "", "error: " + e.getMessage() + "\n"),
            List.of(),
            scan.inputs());
      }
    }
    return copies.mapped(copyOf(job, scan), report(job, round, List.of(), scan.inputs()), runner);
  }

  @Override
  protected List<Problem> parseRound(String output, Locator locator) {
    return TypstOutput.parse(output, locator);
  }
}
