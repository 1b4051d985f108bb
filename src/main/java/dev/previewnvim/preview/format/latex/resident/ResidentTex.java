package dev.previewnvim.preview.format.latex.resident;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.collect.Maps;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.DraftSyncTex;
import dev.previewnvim.preview.format.latex.resident.EngineInputs.Tolerance;
import dev.previewnvim.preview.format.latex.resident.PausedEngine.Status;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A TeX that was started for one breakpoint, in a build folder of its own. If it becomes a
 * checkpoint there, it makes further checkpoints in the background, towards the {@link Goal} that
 * it was last given. That work goes on when the build which asked for it is cancelled, so that
 * steady typing cannot keep TeX from getting anywhere. Thread-safe.
 */
final class ResidentTex implements EngineBudget.Tenant {
  private static final Logger LOG = LoggerFactory.getLogger(ResidentTex.class);
  private static final Executor BACKGROUND = Processes.threadPool("checkpoints");

  /**
   * How long TeX goes on towards a breakpoint after its goal was given up, in case the next goal
   * can use that work. The limit ends a TeX that loops.
   */
  private static final Duration GRACE = Duration.ofSeconds(1);

  /** A run of TeX from {@code base}, or from its start if that is null, to a breakpoint. */
  private record Leg(
      TexProcess.Run run,
      @Nullable Checkpoint base,
      @Nullable Goal goal,
      EngineInputs inputs,
      int position,
      Map<Path, String> given) {}

  final BuildFolder buildFolder;

  /** The program that makes the PDF, or null if TeX makes it. */
  final @Nullable XdvDriver driver;

  private final EngineFiles files;
  private final EngineInputs firstInputs;
  private final TexProcess process;
  private final Checkpoints checkpoints = new Checkpoints();
  private @Nullable Goal goal;
  private @Nullable Leg leg;
  private boolean legWasKilled;
  private int pauses;

  /** The last run that failed to reach its breakpoint since the goal was set. */
  private TexProcess.@Nullable Run missed;

  /** The auxiliary files that the last run was given. */
  private AuxFiles seeded;

  /** The checkpoint that a draft or a pass has claimed. No other run starts meanwhile. */
  private @Nullable Checkpoint claimed;

  /**
   * Starts TeX, which closes {@code buildFolder} when it is closed itself.
   *
   * @param forks whether to load the library that lets TeX become a checkpoint
   * @param limit ends each run that makes no progress, or is null if runs may take any time
   */
  ResidentTex(
      BuildFolder buildFolder,
      TexBuild build,
      Breakpoint breakpoint,
      AuxFiles aux,
      boolean forks,
      Watchdog.@Nullable Limit limit)
      throws IOException {
    this.buildFolder = buildFolder;
    this.files = new EngineFiles(buildFolder);
    this.firstInputs = new EngineInputs(buildFolder, build, breakpoint, aux);
    this.seeded = aux;
    Map<Path, String> texts = breakpoint.initialTexts(0, onlyJob(build));
    files.writeSources(build, texts, Map.of());
    aux.seed(buildFolder.paths(), Set.of());
    CommandLine command = requireNonNull(build.plan().engine()).at(buildFolder.paths());
    this.driver = forks ? XdvDriver.of(build).orElse(null) : null;
    if (driver != null) {
      List<String> argv = new ArrayList<>(command.argv());
      argv.add(1, "-no-pdf");
      command = command.withArgv(argv);
    }
    this.process =
        new TexProcess(
            forks ? CheckpointLibrary.preload(command, buildFolder.scratch()) : command,
            buildFolder.scratch(),
            build.runner().processes(),
            limit);
    int position = new ReadingOrder(build).positionOf(breakpoint.file(), breakpoint.line());
    follow(new Leg(process.first(), null, null, firstInputs, position, texts));
    EngineBudget.SHARED.add(this);
  }

  private @Nullable String onlyJob(TexBuild build) {
    return build.plan().shellEscape() ? buildFolder.paths().jobName() : null;
  }

  /** Returns how far TeX has come towards its first breakpoint, and then towards its goal. */
  synchronized Status status() {
    proceed();
    if (process.child().wasStopped()) {
      return Status.STOPPED;
    } else if (leg != null) {
      return Status.STARTING;
    } else if (checkpoints.first() == null) {
      return Status.MISSED_BREAKPOINT;
    }
    return process.child().isAlive() ? Status.READY : Status.ENDED;
  }

  /** Whether a run towards a breakpoint has yet to end, even if TeX has been told to stop. */
  synchronized boolean isUnderWay() {
    proceed();
    return leg != null;
  }

  /** Whether TeX has reached its first breakpoint, and has not become a checkpoint there. */
  boolean servesOnce() {
    TexProcess.Pause first = process.first().pause();
    return first != null && !first.isReusable();
  }

  /** Whether TeX may suit {@code build}, by the checks that need no waiting. */
  synchronized boolean suits(TexBuild build, Tolerance tolerance) {
    return !process.child().wasStopped() && firstInputs.suits(build, tolerance);
  }

  /** Whether a newly started TeX would come to its first breakpoint just as this one does. */
  synchronized boolean isCurrent(TexBuild build, AuxFiles aux, Tolerance tolerance) {
    land();
    Checkpoint first = checkpoints.first();
    return suits(build, tolerance)
        && (first == null ? leg != null : first.isValid(build, aux, tolerance));
  }

  /**
   * Returns the latest TeX run that ended before it reached its breakpoint, among those for the
   * present {@link Goal}.
   */
  synchronized Optional<TexProcess.Run> missedRun() {
    return Optional.ofNullable(missed);
  }

  synchronized boolean isCramped() {
    return checkpoints.isCramped();
  }

  /** Sets out for {@code next}, and ends a run that does not lead there. Does not wait for TeX. */
  synchronized void aimAt(Goal next) {
    EngineBudget.SHARED.add(this);
    land();
    goal = next;
    if (checkpoints.first() != null) {
      missed = null;
    }
    if (leg != null && leg.base != null && !serves(leg, leg.base, next)) {
      killLeg();
    }
    proceed();
  }

  private boolean serves(Leg running, Checkpoint base, Goal next) {
    return running.inputs.suits(next.build, Tolerance.NOTHING)
        && next.accepts(base)
        && next.accepts(running.inputs.initialAux())
        && wayTo(next)
            .filter(
                way -> running.position <= way.base().position() || running.position > way.end())
            .isEmpty();
  }

  private Optional<Goal.Way> wayTo(Goal next) {
    return next.way(checkpoints.all(), breakpoint -> checkpoints.isPassable(breakpoint, next));
  }

  /** Gives up the goal. A run that is under way ends {@code atOnce}, or else after a grace. */
  synchronized void rest(boolean atOnce) {
    goal = null;
    Leg running = leg;
    if (running != null && running.base != null) {
      if (atOnce) {
        killLeg();
      } else {
        CompletableFuture.delayedExecutor(GRACE.toMillis(), MILLISECONDS, BACKGROUND)
            .execute(() -> killIfUnwanted(running));
      }
    }
  }

  private synchronized void killIfUnwanted(Leg running) {
    if (goal == null && running.equals(leg)) {
      killLeg();
    }
  }

  private void killLeg() {
    legWasKilled = true;
    requireNonNull(leg).run.kill();
  }

  /** Waits at most {@code time} for the run that is under way, if there is one. */
  void awaitProgress(Duration time) {
    Leg running;
    synchronized (this) {
      running = leg;
    }
    if (running != null) {
      var unused = running.run.isOverWithin(time);
    }
  }

  private synchronized void follow(Leg started) {
    leg = started;
    legWasKilled = false;
    var unused =
        started
            .run
            .over()
            .thenRunAsync(
                () -> {
                  proceed();
                  EngineBudget.SHARED.enforce();
                },
                BACKGROUND);
  }

  /** Keeps what the last run has reached, and starts the next run that the goal needs. */
  private synchronized void proceed() {
    land();
    try {
      while (leg == null && claimed == null && goal != null && !servesOnce()) {
        Goal current = goal;
        Goal.Way way = wayTo(current).orElse(null);
        Optional<Goal.Stop> stop =
            way == null
                ? Optional.empty()
                : current.nextStop(way, breakpoint -> checkpoints.isPassable(breakpoint, current));
        if (way == null || stop.isEmpty()) {
          goal = null;
        } else {
          setOut(current, way.base(), stop.get());
        }
      }
    } catch (IOException | RuntimeException e) {
      LOG.debug("no further checkpoint in {}", buildFolder.paths().source(), e);
      goal = null;
    }
  }

  private void setOut(Goal current, Checkpoint base, Goal.Stop stop) throws IOException {
    TexBuild build = current.build;
    AuxFiles aux = base.auxToGoOn(current.aux);
    // The new checkpoint records the present versions of the files, including those that the base
    // has already read. The base is checked afterwards, so that a file which changed in between
    // cannot be recorded as up to date.
    EngineInputs inputs = new EngineInputs(buildFolder, build, stop.breakpoint(), aux);
    if (!base.isValid(build, current.aux, current.toleranceFor(base))) {
      current.reject(base);
      return;
    }
    Map<Path, String> next = stop.breakpoint().initialTexts(++pauses, onlyJob(build));
    Map<Path, String> texts = base.textsToGoOn(build, Tolerance.NOTHING, next);
    TexProcess.Run run = goOn(base, build, aux, texts);
    Map<Path, String> given = Map.copyOf(Maps.filterKeys(texts, next::containsKey));
    follow(new Leg(run, base, current, inputs, stop.position(), given));
  }

  private TexProcess.Run goOn(
      Checkpoint base, TexBuild build, AuxFiles aux, Map<Path, String> texts) throws IOException {
    // The copy of a checkpoint opens its files anew, so they can be replaced. A TeX that is no
    // checkpoint keeps them open, so its sources are extended in place.
    boolean copies = base.pause().isReusable();
    files.writeSources(
        build, texts, copies ? Map.of() : Maps.transformValues(base.given(), String::length));
    AuxFiles all = aux.with(base.written());
    files.writeAux(all, seeded, copies ? Set.of() : base.inputs().written());
    seeded = all;
    files.forgetNotFound();
    return base.pause().resume(pauses);
  }

  /** Takes in the result of the run that was under way, if that run is over. */
  private void land() {
    Leg ended = leg;
    if (ended == null || !ended.run.isOverWithin(Duration.ZERO)) {
      return;
    }
    leg = null;
    TexProcess.Pause pause = ended.run.pause();
    if (pause == null && legWasKilled) {
      return;
    }
    EngineInputs inputs = ended.inputs;
    inputs.arrived(files.notFound(), ended.base == null ? null : ended.base.inputs());
    if (pause == null) {
      missed = ended.run;
      checkpoints.addMiss(inputs);
      if (ended.run.hasStalled()) {
        // The way to each later breakpoint leads through the same endless loop.
        goal = null;
      }
      Optional.ofNullable(goal).ifPresent(current -> current.noteMiss(inputs.breakpoint()));
      return;
    }
    AuxFiles changed =
        AuxFiles.read(buildFolder.paths())
            .changedSince(inputs.initialAux(), buildFolder.paths(), inputs.written());
    DraftSyncTex syncTex =
        new DraftSyncTex(Math.max(0, Disk.size(buildFolder.paths().file("synctex(busy)"))));
    checkpoints.add(
        new Checkpoint(pause, inputs, ended.position, ended.given, changed, syncTex), ended.goal);
  }

  /**
   * Reserves the checkpoint from which {@code wanted} can be finished with the least work, and
   * returns it. Returns empty if there is none, or if TeX is still at work.
   *
   * @param tolerance the changes since the first checkpoint that do not count. That checkpoint is
   *     used if no other is up to date.
   */
  synchronized Optional<Checkpoint> claim(Goal wanted, Tolerance tolerance) {
    Checkpoint first = checkpoints.first();
    if (status() != Status.READY || first == null) {
      return Optional.empty();
    }
    claimed =
        wanted
            .base(checkpoints.all())
            .orElseGet(() -> first.isValid(wanted.build, wanted.aux, tolerance) ? first : null);
    return Optional.ofNullable(claimed);
  }

  synchronized void unclaim() {
    claimed = null;
  }

  /** Lets TeX go on from the claimed checkpoint, to the end of the text in {@code build}. */
  synchronized TexProcess.Run finish(TexBuild build, AuxFiles aux, Tolerance tolerance)
      throws IOException {
    Checkpoint base = requireNonNull(claimed);
    return goOn(base, build, aux, base.textsToGoOn(build, tolerance, null));
  }

  @Override
  public boolean isAlive() {
    return process.child().isAlive() && !process.child().wasStopped();
  }

  @Override
  public synchronized boolean isClaimed() {
    return claimed != null;
  }

  @Override
  public long residentBytes() {
    List<Checkpoint> all;
    synchronized (this) {
      all = checkpoints.all();
    }
    return all.stream().mapToLong(checkpoint -> checkpoint.pause().residentBytes()).sum();
  }

  @Override
  public synchronized boolean shrink() {
    return checkpoints.shrink(leg != null ? leg.base : claimed);
  }

  @Override
  public void stop() {
    process.child().stop();
  }

  /** Ends TeX and all its checkpoints, and deletes the build folder. Blocks. */
  void close() {
    EngineBudget.SHARED.remove(this);
    synchronized (this) {
      goal = null;
      leg = null;
    }
    process.child().end();
    buildFolder.close();
  }
}
