package dev.previewnvim.preview.format.latex;

import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.ConverterListener;
import dev.previewnvim.preview.format.Drafts;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.PresetCompiler;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.format.TypingPauses;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.HelperPrograms;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.format.latex.project.TexMainSearch;
import dev.previewnvim.preview.format.latex.snippet.TexSnippets;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The base of the LaTeX presets. A subclass supplies the preset's command and runs it. */
abstract class TexConverter implements Converter, PresetCompiler {
  /**
   * How long typing must have stopped before each step of a build. Without checkpoints, the draft
   * of the edited pages waits briefly, since it uses up a TeX process that was started in advance
   * and is slow to replace. The whole build waits longer, since it takes the CPU from the next
   * edit.
   */
  private static final TypingPauses PAUSES =
      new TypingPauses(Duration.ofMillis(200), Duration.ofMillis(600));

  private final BuildStrategy builder = new BuildStrategy(this);
  private final EngineChoice choice = new EngineChoice();
  private Drafts drafts = Drafts.NONE;

  /**
   * Returns how the job is built. With no {@code runner}, the plan is a guess made without running
   * any program.
   *
   * @param engine the engine to run in place of pdflatex, if any
   */
  abstract Plan plan(Job job, @Nullable Runner runner, Optional<String> engine);

  /** Whether the preset, or the user's configuration of it, names an engine. */
  abstract boolean fixesEngine(Job job);

  /** Runs a full build in {@code buildFolder} or, if that is null, in the user's folder. */
  abstract Outcome compile(
      TexBuild build, @Nullable BuildFolder buildFolder, HelperPrograms helpers) throws IOException;

  /**
   * Returns the options with which the preset's command makes a PDF at {@code paths} in spite of
   * errors, prints TeX's messages, and runs TeX as seldom as it can.
   */
  List<String> snippetOptions(JobPaths paths) {
    return TexEngine.locationOptions(paths);
  }

  /** Returns the folders and the job name that apply when the user sets no option. */
  JobPaths paths(Path main, Path cwd, Project project) {
    return new JobPaths(main, cwd, cwd, cwd, FilePaths.stem(main));
  }

  @Override
  public final List<Path> mainsOf(Path file, Project project) {
    return new TexMainSearch(project).of(file);
  }

  @Override
  public final Layout layout(Path main, Project project) {
    Path cwd = new TexMainSearch(project).folderOf(main);
    return new Layout(cwd, Plan.resultOf(paths(main, cwd, project)));
  }

  @Override
  public final void open(ConverterListener listener) {
    drafts = listener;
    listener.setTypingPauses(PAUSES);
  }

  @Override
  public final void anticipate(Place cursor) {
    builder.anticipate(cursor);
  }

  @Override
  public final Result build(Job job, Runner runner) throws IOException {
    Optional<String> requested = TexEngine.requested(job);
    if (requested.isPresent() || namesEngine(job)) {
      return build(TexBuild.of(job, runner, plan(job, runner, requested)));
    }
    JobPaths guess = plan(job, null, choice.engine()).paths();
    Outline outline = new Outline(guess.source(), guess.folder(), job.sources());
    return choice.build(
        job,
        outline,
        () -> build(TexBuild.of(job, runner, plan(job, runner, choice.engine()), outline)));
  }

  /** Whether the user's settings leave no choice of engine. */
  final boolean namesEngine(Job job) {
    return job.settings().args() != null || fixesEngine(job);
  }

  @Override
  public final SnippetConverter snippets() {
    return new TexSnippets(new PresetForSnippets(this));
  }

  private Result build(TexBuild build) throws IOException {
    Path result = build.plan().result();
    List<Path> read = new ArrayList<>(List.of(build.userPaths().source()));
    for (Reference reference : build.outline().references()) {
      if (result.equals(reference.target()) && reference.kind() != Reference.Kind.DATA) {
        read.add(result);
      }
    }
    build.job().files().requireNoSource(result, read);
    return builder.build(build, drafts);
  }

  @Override
  public final Set<Path> artifacts(Job job, Runner runner) {
    Plan plan = planToClean(job, runner);
    JobPaths paths = plan.paths();
    Set<Path> made = Artifacts.of(paths, Recording.of(paths));
    if (!paths.pdf().equals(plan.result())) {
      // The `output` setting puts the result elsewhere, so the PDF with the job's name is not
      // cleaned: it may be another provider's result, or a figure.
      made.remove(paths.pdf());
    }
    made.addAll(List.of(plan.result(), JobPaths.syncTexOf(plan.result())));
    if (!job.files().isResult(Artifacts.TEX, plan.result())) {
      made.remove(plan.result());
    }
    Outline outline = new Outline(paths.source(), paths.folder(), job.sources());
    made.removeAll(outline.targets(Reference.Kind.IMAGE));
    made.removeIf(file -> file.equals(paths.source()) || Artifacts.isOnlyCopy(file, outline));
    Path highlighted = paths.auxFolder().resolve("_minted");
    if (made.stream().anyMatch(Artifacts::isFromMinted)
        && made.containsAll(Disk.list(highlighted))) {
      made.add(highlighted);
    }
    return made;
  }

  private Plan planToClean(Job job, Runner runner) {
    try {
      return plan(job, runner, choice.engine());
    } catch (StartFailure e) {
      // The compiler cannot be started, so the plan is guessed. That lets the user clean a
      // compiler's files on a machine that lacks the compiler.
      return plan(job, null, choice.engine());
    }
  }

  @Override
  public final Producer producer() {
    return Artifacts.TEX;
  }

  @Override
  public final List<Problem> problemsIn(String output, Job job) {
    Runner idle = new Runner(new Processes());
    TexBuild build = TexBuild.of(job, idle, plan(job, null, TexEngine.requested(job)));
    Outcome outcome = new Outcome(build.plan().command(), 0, "", output);
    return new Diagnosis(TexRun.read(build, null, outcome), true).result().problems();
  }

  @Override
  public final void close() {
    builder.release();
  }
}
