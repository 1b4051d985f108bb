package dev.previewnvim.preview.format.latex.resident;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.format.latex.problems.FailedPdf;
import dev.previewnvim.preview.format.latex.resident.EngineInputs.Tolerance;
import dev.previewnvim.preview.format.latex.resident.EngineSource.Purpose;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.process.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * One draft or one pass by a {@link ResidentTex}. That TeX was either started for this use alone,
 * or is the document's shared one, which forks a copy of a checkpoint for it.
 */
final class WaitingEngine implements PausedEngine {
  /** How often a wait checks whether its build was cancelled. */
  private static final Duration POLL = Duration.ofMillis(10);

  private final Engines engines;
  private final Breakpoint breakpoint;
  private final AuxFiles initialAux;
  private final Purpose purpose;

  /** The TeX that was started for this use alone, or null if the shared one serves. */
  private final @Nullable ResidentTex own;

  private @Nullable Goal goal;
  private @Nullable Checkpoint base;
  private TexProcess.@Nullable Run run;

  /** The result of {@link EngineInputs#outdatedTexts} when the engine was resumed. */
  private Map<Path, String> outdated = Map.of();

  WaitingEngine(
      Engines engines,
      @Nullable ResidentTex own,
      Breakpoint breakpoint,
      AuxFiles aux,
      Purpose purpose) {
    this.engines = engines;
    this.own = own;
    this.breakpoint = breakpoint;
    this.initialAux = aux;
    this.purpose = purpose;
  }

  /** Returns the TeX that serves. The shared one may be replaced as long as it is unclaimed. */
  private ResidentTex tex() {
    return own != null ? own : engines.shared();
  }

  private Tolerance tolerance() {
    return purpose == Purpose.PASS ? Tolerance.COMMENTS : Tolerance.AUX_FILES;
  }

  /** Returns the goal for these very objects. It is kept, since it remembers costly checks. */
  @SuppressWarnings("ReferenceEquality")
  private Goal goalFor(TexBuild build, AuxFiles aux) {
    if (goal == null || goal.build != build || goal.aux != aux) {
      goal =
          purpose == Purpose.PASS
              ? Goal.pass(build, aux, engines.plan())
              : Goal.draft(build, aux, engines.plan(), breakpoint);
    }
    return goal;
  }

  /** Makes the shared TeX typeset what it can before the draft or the pass begins. */
  void setOut(TexBuild build, AuxFiles aux) {
    if (own == null) {
      tex().aimAt(goalFor(build, aux));
    }
  }

  @Override
  public Status status() {
    if (run != null && !run.isOverWithin(Duration.ZERO)) {
      return Status.READY;
    }
    Status status = tex().status();
    return run == null || status == Status.STOPPED ? status : Status.ENDED;
  }

  @Override
  public Breakpoint breakpoint() {
    return breakpoint;
  }

  @Override
  public AuxFiles initialAux() {
    return initialAux;
  }

  @Override
  public boolean mayServe(TexBuild build) {
    return tex().suits(build, tolerance());
  }

  @Override
  public void awaitBreakpoint(TexBuild build, AuxFiles aux) {
    setOut(build, aux);
    while (status() == Status.STARTING) {
      if (build.runner().isCancelled()) {
        tex().rest(false);
        throw new CancellationException();
      }
      tex().awaitProgress(POLL);
    }
  }

  @Override
  public boolean claim(TexBuild build, AuxFiles aux) {
    if (status() == Status.STARTING) {
      return purpose == Purpose.DRAFT && mayServe(build);
    } else if (own == null && purpose == Purpose.DRAFT && tex().servesOnce()) {
      // The shared TeX has turned out to be no checkpoint, so its one use is left to the pass.
      return false;
    }
    base = tex().claim(goalFor(build, aux), tolerance()).orElse(null);
    return base != null;
  }

  @Override
  public void unclaim() {
    if (base != null) {
      base = null;
      tex().unclaim();
    }
  }

  @Override
  public void resume(TexBuild build, AuxFiles aux) throws IOException {
    Checkpoint from = requireNonNull(base);
    outdated = from.breakpoint().opensBody() ? from.inputs().outdatedTexts(build) : Map.of();
    run = tex().finish(build, aux, tolerance());
  }

  @Override
  public void resumeForDraft(TexBuild build, Path file, int line) throws IOException {
    TexBuild stopping = new DraftPass(build, tex().buildFolder).stoppingAfter(file, line);
    AuxFiles aux = requireNonNull(base).auxToGoOn(requireNonNull(goal).aux);
    run = tex().finish(stopping, aux, tolerance());
  }

  @Override
  public boolean endsWithin(Duration time) {
    if (run == null) {
      tex().awaitProgress(time);
      return false;
    }
    return run.isOverWithin(time);
  }

  private Outcome await(TexBuild build) {
    TexProcess.Run running = requireNonNull(run);
    return build.runner().await(running::await, running::kill);
  }

  private Outcome withPdf(Outcome outcome, int firstPage, TexBuild build) throws IOException {
    XdvDriver driver = tex().driver;
    return driver == null
        ? outcome
        : driver.convert(outcome, tex().buildFolder.paths(), firstPage, build.runner());
  }

  @Override
  public Diagnosis finish(TexBuild build) throws IOException {
    TexBuild asRead = outdated.isEmpty() ? build : build.reading(outdated);
    Outcome outcome = await(build);
    boolean wanted = outcome.succeeded() || build.mayShowFailed(tex().buildFolder.paths(), outcome);
    Outcome whole = wanted ? withPdf(outcome, 1, build) : outcome;
    return new Diagnosis(TexRun.read(asRead, tex().buildFolder, whole), true);
  }

  @Override
  public Result deliver(TexBuild build, Diagnosis diagnosis, FailedPdf failedPdf)
      throws IOException {
    Map<Path, LineShift> shifts = new HashMap<>();
    Sources now = build.job().sources();
    outdated.forEach(
        (file, old) -> shifts.put(file, LineShift.between(SourceText.of(old), now.text(file))));
    tex().buildFolder.deliver(build, diagnosis.succeeded(), shifts);
    return failedPdf.addTo(diagnosis.result(build.job(), shifts), diagnosis, build.job(), shifts);
  }

  @Override
  public Optional<Draft> finishDraft(TexBuild build) throws IOException {
    Outcome outcome = await(build);
    int firstPage = tex().driver == null ? 1 : engines.noteChanged(DraftPass.firstPage(outcome));
    return new DraftPass(build, tex().buildFolder)
        .read(
            withPdf(outcome, firstPage, build),
            firstPage,
            requireNonNull(base).syncTex(),
            breakpoint.where());
  }

  @Override
  public void close() {
    if (run != null) {
      run.kill();
      var unused = run.await();
    }
    ResidentTex tex = tex();
    if (own != null || (tex.servesOnce() && purpose == Purpose.PASS)) {
      tex.close();
    } else if (goal != null) {
      unclaim();
      tex.rest(false);
    }
  }
}
