package dev.previewnvim.preview.document;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.problem.Findings;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.process.WorkClock;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Layout;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.provider.Refusal;
import dev.previewnvim.preview.provider.Report;
import dev.previewnvim.preview.provider.Rounds;
import dev.previewnvim.preview.provider.Settings;
import dev.previewnvim.preview.provider.Tool;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Builds with a program: a preset's, or the user's own. */
final class CompilerEngine implements Engine {
  private final Tool tool;
  private final Services services;
  private final Consumer<Map<String, String>> envListener;
  private volatile Set<Path> inputs = Set.of();

  /** The listener gets Neovim's environment each time it is read. */
  CompilerEngine(Tool tool, Services services, Consumer<Map<String, String>> envListener) {
    this.tool = tool;
    this.services = services;
    this.envListener = envListener;
  }

  private record Plan(Task task, Job job, Fields.Resolved fields, WorkClock clock) {}

  private Plan plan(Task task, String purpose, WorkClock clock) {
    Subject subject = task.subject();
    Layout usual = tool.layout(task.main(), subject.project(subject.env(), Sources.onDisk()));
    Fields.Resolved fields = clock.without(() -> services.fields().resolve(task, usual, purpose));
    envListener.accept(fields.env());
    // The user's own arguments decide: with `ctx.file` among them, that file is the document.
    List<String> args = requireNonNullElse(fields.args(), List.of());
    if (subject.provider().preset() != null
        && args.contains(task.file().toString())
        && !args.contains(task.main().toString())) {
      return plan(
          new Task(subject, task.file(), task.cause(), task.watching(), null), purpose, clock);
    }
    Settings settings =
        new Settings(
            requireNonNullElse(fields.cmd(), List.of()),
            fields.args(),
            requireNonNullElse(fields.extraArgs(), List.of()),
            fields.reload() == null || fields.reload().isEmpty() ? null : fields.reload(),
            fields.outputChosen(),
            fields.stdin(),
            fields.resident(),
            subject.provider().followsTyping());
    Job.Kind kind =
        task.cause() == Cause.FOLLOW_UP
            ? Job.Kind.FOLLOW_UP
            : task.watching() ? Job.Kind.WATCH : Job.Kind.ONCE;
    Project project = subject.project(fields.env(), fields.sources());
    Path output = fields.output();
    Layout layout =
        new Layout(fields.cwd().normalize(), output == null ? null : output.normalize());
    return new Plan(
        task, new Job(task.file(), task.main(), project, layout, settings, kind), fields, clock);
  }

  @Override
  public Built build(Task task, Runner runner, Resident resident) throws IOException {
    Plan plan = plan(task, task.watching() ? "watch" : "build", runner.clock());
    Job job = plan.job();
    if (!Files.exists(job.main())
        && !job.sources().unsaved().containsKey(FilePaths.real(job.main()))) {
      throw new Refusal(FilePaths.name(job.main()) + " is not on disk: save it first");
    }
    if (job.settings().reload() != null || (task.watching() && tool.watchesItself(job))) {
      return services
          .outputs()
          .keep(task, job.output(), runner, () -> watch(plan, runner, resident));
    }
    Report report =
        services.outputs().write(task, job.output(), runner, () -> tool.build(job, runner));
    return finish(plan, report, job.sources());
  }

  private Built watch(Plan plan, Runner runner, Resident resident) throws IOException {
    Job job = plan.job();
    Rounds rounds =
        new Rounds() {
          @Override
          public void started() {
            resident.roundStarted();
          }

          @Override
          public void ended(Report report) {
            resident.roundEnded(finish(plan, report, Sources.onDisk()));
          }
        };
    resident.settled();
    List<String> reload = job.settings().reload();
    Outcome end =
        reload == null
            ? tool.watch(job, runner, rounds)
            : new ReloadCommand(
                    job, reload, rounds, text -> problemsIn(plan, text), plan.fields().parses())
                .run(runner, services.disk(), services.workers());
    return Built.failed(
        end,
        Failures.program(end)
            + " exited with code "
            + end.code()
            + ", which ends the watch: see :Preview output");
  }

  private List<Problem> problemsIn(Plan plan, String text) {
    if (text.isEmpty()) {
      return List.of();
    }
    return plan.fields().parses()
        ? parse(plan, Sources.onDisk(), text)
        : tool.problemsIn(text, plan.job());
  }

  private List<Problem> parse(Plan plan, Sources sources, String text) {
    Layout layout = plan.job().layout();
    boolean inPieces = plan.fields().parsesInPieces();
    return plan.clock()
        .without(() -> services.fields().parse(plan.task(), layout, sources, text, inPieces));
  }

  private Built finish(Plan plan, Report report, Sources sources) {
    Outcome outcome = report.outcome();
    List<Problem> problems = report.problems();
    try {
      if (plan.fields().parses()) {
        problems = parse(plan, sources, outcome.text());
      }
    } catch (Refusal e) {
      services.front().say(Failures.of(e), Front.ERROR);
    }
    Findings findings = Findings.of(problems, sources);
    Set<Path> read = new HashSet<>(report.inputs());
    report.outputs().forEach(read::remove);
    inputs = outcome.succeeded() ? read : Sets.union(inputs, read).immutableCopy();
    if (!outcome.succeeded()) {
      return new Built(
          outcome, summary(plan, outcome, findings), null, null, findings, sources, inputs, false);
    }
    Path output = report.outputs().isEmpty() ? null : report.outputs().get(0);
    Result result = output == null ? null : new Result.Compiled(report.outputs(), inputs, sources);
    return new Built(
        outcome, null, result, output, findings, sources, inputs, report.provisional());
  }

  private String summary(Plan plan, Outcome outcome, Findings findings) {
    String usual = Failures.of(outcome, findings);
    try {
      return plan.fields().summarizes()
          ? plan.clock()
              .without(() -> services.fields().summary(plan.task(), plan.job().layout(), outcome))
              .orElse(usual)
          : usual;
    } catch (Refusal e) {
      return Failures.of(e);
    }
  }

  @Override
  public String clean(Task task, Runner runner) throws IOException {
    Plan plan = plan(task, "clean", runner.clock());
    Path output = plan.job().output();
    if (output != null) {
      Outputs.requireSound(task, output);
    }
    List<String> own = plan.fields().clean();
    if (own == null) {
      return Cleaner.remove(tool.artifacts(plan.job()), inputs, task);
    }
    Outcome outcome = runner.run(new Command(own, plan.job().cwd(), plan.job().project().env()));
    if (!outcome.succeeded()) {
      throw new Refusal("`clean` failed with exit code " + outcome.code() + ": " + outcome.text());
    }
    return "cleaned";
  }

  @Override
  public Optional<Result> find(Task task, Runner runner) {
    return Optional.ofNullable(plan(task, "open", runner.clock()).job().output())
        .filter(Files::exists)
        .map(file -> new Result.Compiled(List.of(file), Set.of(task.main()), Sources.onDisk()));
  }

  @Override
  public void release() throws IOException {
    tool.release();
  }
}
