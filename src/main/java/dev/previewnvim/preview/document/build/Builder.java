package dev.previewnvim.preview.document.build;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Suppliers;
import com.google.common.collect.Sets;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.ExportRequest;
import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.editor.Fields.Purpose;
import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.Drafts;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.ReloadCommand;
import dev.previewnvim.preview.format.Rounds;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Findings;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.DiskWatcher;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.WorkClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one document's converter with the user's fields around it. Its methods run on workers, one
 * at a time, and block.
 */
public final class Builder {
  private final Format format;
  private final Supplier<Converter> converter;
  private final Fields fields;
  private final OutputLocks locks;
  private final DiskWatcher disk;
  private final EventLoop loop;
  private final Front front;
  private final Consumer<Map<String, String>> envListener;

  /** What the last build read and, after a failure, what the builds before it read. */
  private volatile Set<Path> inputs = Set.of();

  /** Null while a build runs, and after one that did not end. */
  private volatile @Nullable FinishedBuild last;

  /** The listener gets Neovim's environment each time it is read. */
  public Builder(
      Format format,
      Fields fields,
      OutputLocks locks,
      DiskWatcher disk,
      EventLoop loop,
      Front front,
      Consumer<Map<String, String>> envListener) {
    this.format = format;
    this.converter = Suppliers.memoize(format::newConverter);
    this.fields = fields;
    this.locks = locks;
    this.disk = disk;
    this.loop = loop;
    this.front = front;
    this.envListener = envListener;
  }

  /** A job, with the user's fields that it was made from. */
  private record Prepared(Job job, Fields.Resolved resolved, Fields.Scope scope, WorkClock clock) {}

  Set<Path> inputs() {
    return inputs;
  }

  public FinishedBuild build(BuildTask task, Runner runner, Rounds<FinishedBuild> rounds)
      throws IOException {
    last = null;
    Set<Path> parts = new HashSet<>(task.members());
    if (task.context().provider().followsTyping() && !format.readsBuffer()) {
      parts.add(FilePaths.real(task.main()));
      inputs.forEach(file -> parts.add(FilePaths.real(file)));
    }
    while (true) {
      Purpose purpose = task.watching() ? Purpose.WATCH : Purpose.BUILD;
      Prepared prepared = prepare(task, purpose, parts, runner.clock());
      Job job = prepared.job();
      requireOnDisk(job);
      if (job.settings().reload() != null
          || (task.watching() && converter.get().watchesItself(job))) {
        return locks.write(job, format, runner, true, () -> watch(prepared, runner, rounds));
      }
      Result result =
          locks.write(
              job,
              format,
              runner,
              false,
              () -> converter.get().build(job, runner, settled(rounds.drafts(), prepared)));
      // Only a build can tell that it reads a modified buffer which was taken for another
      // document's.
      List<Path> leftOut = prepared.resolved().leftOut().stream().map(FilePaths::real).toList();
      if (leftOut.isEmpty()
          || !parts.addAll(
              result.inputs().stream().map(FilePaths::real).filter(leftOut::contains).toList())) {
        return finish(prepared, result, job.sources());
      }
    }
  }

  /** Makes a draft's errors fit to publish. A parser of the user's own reads only whole builds. */
  private static Drafts settled(Drafts drafts, Prepared prepared) {
    return new Drafts() {
      @Override
      public void show(Draft draft) {
        List<Problem> errors = prepared.resolved().parses() ? List.of() : draft.errors();
        drafts.show(
            new Draft(draft.pages(), Findings.of(errors, prepared.job().sources()).problems()));
      }

      @Override
      public void setInterruptible(boolean interruptible) {
        drafts.setInterruptible(interruptible);
      }
    };
  }

  /** Lets the converter get ready for an edit at this place. */
  public void anticipate(Place cursor) throws IOException {
    converter.get().anticipate(cursor);
  }

  /** The unsaved text of these parts is taken, and that of no other buffer. */
  private Prepared prepare(BuildTask task, Purpose purpose, Set<Path> parts, WorkClock clock) {
    BufferContext context = task.context();
    Layout usual = usualLayout(task);
    Fields.Scope before = new Fields.Scope(context.buffer(), task.main(), usual);
    Fields.Resolved resolved =
        task.lines() != null
            ? Fields.Resolved.typed(context, task.lines())
            : clock.without(() -> fields.resolve(before, format, purpose, parts));
    envListener.accept(resolved.env());
    // The user's own arguments decide: with `ctx.file` among them, that file is the document.
    List<String> args = requireNonNullElse(resolved.settings().args(), List.of());
    if (!format.isCustom()
        && args.contains(task.file().toString())
        && !args.contains(task.main().toString())) {
      return prepare(task.alone(), purpose, parts, clock);
    }
    Path output = format.writesFile() || task.cause() == Cause.COMPILE ? resolved.output() : null;
    Layout layout =
        new Layout(resolved.cwd().normalize(), output == null ? null : output.normalize());
    Project project =
        new Project(
            context.root(), resolved.env(), resolved.sources(task.parts()), context.cache());
    Fields.Scope scope = new Fields.Scope(context.buffer(), task.main(), layout);
    return new Prepared(task.job(project, layout, resolved.settings()), resolved, scope, clock);
  }

  /** A buffer that is no file has no place of its own for a result. */
  private Layout usualLayout(BuildTask task) {
    Layout usual = converter.get().layout(task.main(), task.context().project());
    if (task.context().buffer().isFile() || usual.output() == null) {
      return usual;
    }
    String name = ProcessHandle.current().pid() + "-" + FilePaths.name(usual.output());
    return new Layout(usual.cwd(), task.context().cache().resolve("unnamed").resolve(name));
  }

  private void requireOnDisk(Job job) {
    Path folder = FilePaths.folder(job.file());
    if (format.readsBuffer()) {
      if (job.output() != null && !Files.isDirectory(folder)) {
        throw new Refusal("the folder " + folder + " does not exist");
      }
    } else if (!Files.exists(job.main())
        && !job.sources().unsaved().containsKey(FilePaths.real(job.main()))) {
      throw new Refusal(FilePaths.name(job.main()) + " is not on disk: save it first");
    }
  }

  private FinishedBuild watch(Prepared prepared, Runner runner, Rounds<FinishedBuild> listener)
      throws IOException {
    Job job = prepared.job();
    Rounds<Result> rounds = listener.after(result -> finish(prepared, result, Sources.onDisk()));
    rounds.started();
    List<String> reload = job.settings().reload();
    Outcome end =
        reload == null
            ? converter.get().watch(job, runner, rounds)
            : new ReloadCommand(
                    job,
                    reload,
                    rounds,
                    text -> problemsIn(prepared, text),
                    prepared.resolved().parses())
                .run(runner, disk, loop.workers());
    String why = "%s exited with code %d, which ends the watch: see :Preview output";
    return FinishedBuild.failed(end, why.formatted(Failures.program(end), end.code()));
  }

  private List<Problem> problemsIn(Prepared prepared, String text) {
    if (text.isEmpty()) {
      return List.of();
    }
    return prepared.resolved().parses()
        ? parse(prepared, Sources.onDisk(), text)
        : converter.get().problemsIn(text, prepared.job().current());
  }

  private List<Problem> parse(Prepared prepared, Sources sources, String text) {
    boolean inPieces = prepared.resolved().parsesInPieces();
    return prepared.clock().without(() -> fields.parse(prepared.scope(), sources, text, inPieces));
  }

  private FinishedBuild finish(Prepared prepared, Result result, Sources sources) {
    Outcome outcome = result.outcome();
    List<Problem> problems = result.problems();
    try {
      problems = prepared.resolved().parses() ? parse(prepared, sources, outcome.text()) : problems;
    } catch (Refusal e) {
      front.error(Failures.of(e));
    }
    Findings findings = Findings.of(problems, sources);
    // Jumps will compare these with later texts, so they are read before they can change.
    String type = FilePaths.extension(prepared.job().main());
    Stream.concat(Stream.of(prepared.job().main()), result.inputs().stream())
        .filter(file -> format.writesFile() && FilePaths.extension(file).equals(type))
        .forEach(sources::read);
    inputs =
        outcome.succeeded() ? result.inputs() : Sets.union(inputs, result.inputs()).immutableCopy();
    String failure = outcome.succeeded() ? null : summary(prepared, outcome, findings);
    FinishedBuild built = new FinishedBuild(result, findings, failure, sources);
    last = format.writesFile() ? built : null;
    return built;
  }

  private String summary(Prepared prepared, Outcome outcome, Findings findings) {
    String usual = Failures.of(outcome, findings);
    try {
      return prepared.resolved().summarizes()
          ? prepared.clock().without(() -> fields.summary(prepared.scope(), outcome)).orElse(usual)
          : usual;
    } catch (Refusal e) {
      return Failures.of(e);
    }
  }

  /**
   * Writes an export: of the compiler's last result, or else of a render of its own. Nothing is
   * written of a build that failed, or that is provisional.
   */
  public FinishedBuild export(BuildTask task, ExportRequest wish, Runner runner)
      throws IOException {
    Prepared prepared = prepare(task, Purpose.BUILD, Set.of(), runner.clock());
    Job job = prepared.job();
    FinishedBuild built =
        format.writesFile()
            ? last
            : finish(prepared, converter.get().whole(job, runner), job.sources());
    if (built == null || (built.failure() == null && built.result().content() == null)) {
      throw new Refusal("the compile left no result");
    } else if (built.failure() == null && !built.result().provisional()) {
      ExportFile.write(wish, built, job, runner);
    }
    return built;
  }

  /** Removes what was made, and says what it did. */
  public String clean(BuildTask task, Runner runner) throws IOException {
    Prepared prepared = prepare(task, Purpose.CLEAN, Set.of(), runner.clock());
    Job job = prepared.job();
    OutputLocks.requireSound(job, format);
    List<String> own = prepared.resolved().clean();
    if (own == null) {
      return Cleaner.remove(converter.get().artifacts(job, runner), inputs, job);
    }
    Outcome outcome = runner.run(new CommandLine(own, job.cwd(), job.project().env()));
    if (!outcome.succeeded()) {
      throw new Refusal("`clean` failed with exit code " + outcome.code() + ": " + outcome.text());
    }
    return "cleaned";
  }

  /** The result that was made before this host ran. */
  public Result find(BuildTask task, Runner runner) {
    Job job = prepare(task, Purpose.OPEN, Set.of(), runner.clock()).job();
    if (job.output() == null || !Files.exists(job.output())) {
      throw new Refusal("there is no result yet: run :Preview compile");
    }
    return job.result(Outcome.withoutProgram(job.main(), 0, ""), List.of());
  }

  /** Ends and deletes whatever was kept between builds. */
  public void release() throws IOException {
    converter.get().release();
  }
}
