package dev.previewnvim.preview.format.latex.resident;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.previewnvim.preview.editor.Status;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/** A {@link PausedEngine} that is a newly started TeX process, in a build folder of its own. */
public final class WaitingEngine implements PausedEngine {
  /** How often a wait checks whether its build was cancelled. */
  private static final Duration POLL = Duration.ofMillis(10);

  private final BuildFolder buildFolder;
  private final Breakpoint breakpoint;
  private final EngineInputs inputs;
  private final CountDownLatch atBreakpoint = new CountDownLatch(1);
  private final Child child;

  /** The result of {@link EngineInputs#outdatedTexts} when the engine was resumed. */
  private Map<Path, String> outdated = Map.of();

  private WaitingEngine(
      BuildFolder buildFolder,
      TexBuild build,
      Breakpoint breakpoint,
      AuxFiles aux,
      boolean forDraft)
      throws IOException {
    this.buildFolder = buildFolder;
    this.breakpoint = breakpoint;
    this.inputs = new EngineInputs(buildFolder, build, breakpoint, aux, forDraft);
    breakpoint.prefixes().keySet().forEach(buildFolder::hold);
    buildFolder.populate(build);
    aux.seed(buildFolder.paths(), Set.of());
    String onlyJob = build.plan().shellEscape() ? buildFolder.paths().jobName() : null;
    for (Path file : breakpoint.prefixes().keySet()) {
      buildFolder.write(file, breakpoint.initialText(file, onlyJob).getBytes(ISO_8859_1));
    }
    CommandLine command = requireNonNull(build.plan().engine()).at(buildFolder.paths(), !forDraft);
    this.child = build.runner().processes().startWaiting(command, this::onOutputLine);
    EngineBudget.SHARED.add(child);
  }

  /** Starts a TeX process that will wait at {@code breakpoint}. Implements {@link EngineSource}. */
  public static PausedEngine open(
      TexBuild build, Breakpoint breakpoint, AuxFiles aux, EngineSource.Purpose purpose)
      throws IOException {
    boolean forDraft = purpose == EngineSource.Purpose.DRAFT;
    boolean withOverlay =
        forDraft
            || build.job().settings().followsTyping()
            || !build.overlay().isEmpty()
            || breakpoint.prefixes().size() > 1
            || build.plan().shellEscape();
    BuildFolder buildFolder = BuildFolder.open(build, withOverlay);
    try {
      return new WaitingEngine(buildFolder, build, breakpoint, aux, forDraft);
    } catch (IOException | RuntimeException e) {
      buildFolder.close();
      throw e;
    }
  }

  private void onOutputLine(String line) {
    if (line.equals(Breakpoint.MARK)) {
      atBreakpoint.countDown();
      EngineBudget.SHARED.enforce();
    }
  }

  @Override
  public Status status() {
    if (child.wasStopped()) {
      return Status.STOPPED;
    }
    // The process's exit is checked before the breakpoint. In the other order, a TeX that reached
    // the breakpoint and ended between the two checks would seem to have missed the breakpoint.
    boolean ended = child.exit().isDone();
    if (atBreakpoint.getCount() == 0) {
      return ended ? Status.ENDED : Status.READY;
    }
    return ended ? Status.MISSED_BREAKPOINT : Status.STARTING;
  }

  @Override
  public Breakpoint breakpoint() {
    return breakpoint;
  }

  @Override
  public AuxFiles initialAux() {
    return inputs.initialAux();
  }

  @Override
  public boolean mayServe(TexBuild build) {
    return !child.wasStopped() && inputs.suits(build);
  }

  @Override
  public void awaitBreakpoint(Runner runner) {
    while (!child.exit().isDone() && !Uninterruptibles.awaitUninterruptibly(atBreakpoint, POLL)) {
      runner.checkCancelled();
    }
  }

  @Override
  public boolean claim(TexBuild build, AuxFiles aux) {
    EngineBudget.SHARED.remove(child);
    return child.isAlive() && mayServe(build) && inputs.isUnchanged(build, aux);
  }

  @Override
  public void unclaim() {
    EngineBudget.SHARED.add(child);
  }

  @Override
  public void resume(TexBuild build, AuxFiles aux) throws IOException {
    outdated = inputs.outdatedTexts(build);
    JobPaths paths = buildFolder.paths();
    buildFolder.populate(build);
    Set<Path> open = Recording.of(paths).written();
    for (Path name : Sets.difference(inputs.initialAux().names(), aux.names())) {
      Path file = paths.auxFolder().resolve(name);
      // Only a file that really lies in the auxiliary folder is deleted. With shell escape that
      // folder mirrors the project, and its links lead to the user's files.
      if (!open.contains(file) && FilePaths.real(file).startsWith(paths.auxFolder())) {
        UserFiles.deleteWorkingFile(file);
      }
    }
    aux.seed(paths, open);
    sendRemainders(build);
  }

  @Override
  public void resumeForDraft(TexBuild build, Path file, int line) throws IOException {
    TexBuild stopping = new DraftPass(build, buildFolder).stoppingAfter(file, line);
    buildFolder.populate(stopping);
    sendRemainders(stopping);
  }

  private void sendRemainders(TexBuild build) throws IOException {
    for (Map.Entry<Path, String> rest : inputs.remainders(build).entrySet()) {
      buildFolder.append(rest.getKey(), rest.getValue().getBytes(ISO_8859_1));
    }
    child.send("\n");
  }

  @Override
  public boolean endsWithin(Duration time) {
    try {
      Uninterruptibles.getUninterruptibly(child.exit(), time);
      return true;
    } catch (ExecutionException | TimeoutException e) {
      return false;
    }
  }

  @Override
  public Diagnosis finish(TexBuild build) {
    TexBuild asRead = outdated.isEmpty() ? build : build.reading(outdated);
    return new Diagnosis(TexRun.read(asRead, buildFolder, build.runner().await(child)), true);
  }

  @Override
  public Result deliver(TexBuild build, Diagnosis diagnosis) throws IOException {
    Map<Path, LineShift> shifts = new HashMap<>();
    Sources now = build.job().sources();
    outdated.forEach(
        (file, old) -> shifts.put(file, LineShift.between(SourceText.of(old), now.text(file))));
    buildFolder.deliver(build, diagnosis.succeeded(), shifts);
    return diagnosis.result(build.job(), shifts);
  }

  @Override
  public Optional<Draft> finishDraft(TexBuild build) throws IOException {
    return new DraftPass(build, buildFolder).read(build.runner().await(child), breakpoint.where());
  }

  @Override
  public void close() {
    EngineBudget.SHARED.remove(child);
    child.end();
    buildFolder.close();
  }
}
