package dev.previewnvim.preview.format.latex.resident;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.Sets;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/** An engine that reads the document up to a {@link Gate}, and waits there for the rest. */
public final class WaitingEngine implements AutoCloseable {
  /** How soon a wait notices that its build was cancelled. */
  private static final Duration POLL = Duration.ofMillis(10);

  private final BuildFolder apart;
  private final Gate gate;
  private final ReadSoFar read;
  private final CountDownLatch atGate = new CountDownLatch(1);
  private final Child child;

  private WaitingEngine(
      BuildFolder apart,
      TexBuild build,
      TexEngine engine,
      Gate gate,
      AuxFiles aux,
      boolean forDraft)
      throws IOException {
    this.apart = apart;
    this.gate = gate;
    this.read = new ReadSoFar(apart, build, gate, aux, forDraft);
    gate.heads().keySet().forEach(apart::hold);
    apart.populate(build);
    aux.seed(apart.paths(), Set.of());
    String onlyJob = build.plan().shellEscape() ? apart.paths().jobName() : null;
    for (Path file : gate.heads().keySet()) {
      apart.write(file, gate.opening(file, onlyJob).getBytes(ISO_8859_1));
    }
    this.child =
        build.runner().processes().startWaiting(engine.at(apart.paths(), !forDraft), this::hear);
    EngineBudget.SHARED.add(child);
  }

  /**
   * Starts one that will make a whole pass over the body. It throws a {@link Refusal} that says why
   * none can.
   */
  public static WaitingEngine forBody(TexBuild build, TexEngine engine, AuxFiles aux)
      throws IOException {
    Gate gate = Gate.atBody(build);
    if (gate == null) {
      throw new Refusal("no source has \\begin{document} outside all braces");
    }
    if (build.plan().shellEscape() && OwnPrograms.areRunByPreamble(build, gate)) {
      throw new Refusal("the preamble runs a program, whose answer could be out of date");
    }
    return start(build, engine, gate, aux, false);
  }

  static WaitingEngine start(
      TexBuild build, TexEngine engine, Gate gate, AuxFiles aux, boolean forDraft)
      throws IOException {
    boolean withOverlay =
        forDraft
            || build.job().settings().followsTyping()
            || !build.overlay().isEmpty()
            || gate.heads().size() > 1
            || build.plan().shellEscape();
    BuildFolder apart = BuildFolder.open(build, withOverlay);
    try {
      return new WaitingEngine(apart, build, engine, gate, aux, forDraft);
    } catch (IOException | RuntimeException e) {
      apart.close();
      throw e;
    }
  }

  private void hear(String line) {
    if (line.equals(Gate.MARK)) {
      atGate.countDown();
      EngineBudget.SHARED.enforce();
    }
  }

  public BuildFolder apart() {
    return apart;
  }

  Gate gate() {
    return gate;
  }

  /** The auxiliary files that it was started with. */
  AuxFiles seeded() {
    return read.seeded();
  }

  boolean isAtGate() {
    return atGate.getCount() == 0;
  }

  boolean hasEnded() {
    return child.exit().isDone();
  }

  /** Whether it was ended to save memory. */
  public boolean wasEnded() {
    return child.wasStopped();
  }

  /** Whether TeX ended by itself without having come to the gate. */
  public boolean missedGate() {
    return hasEnded() && !isAtGate() && !child.wasStopped();
  }

  /** Whether it may serve that build, as far as can be told at once. */
  public boolean mayServe(TexBuild build) {
    return !child.wasStopped() && read.suits(build);
  }

  /**
   * Whether all that it has read by now is as that build has it. From now on it is not ended to
   * save memory.
   */
  boolean claim(TexBuild build, AuxFiles aux) {
    EngineBudget.SHARED.remove(child);
    return child.isAlive() && mayServe(build) && read.isUnchanged(build, aux);
  }

  /** Takes a claim back. */
  void unclaim() {
    EngineBudget.SHARED.add(child);
  }

  /** Waits until it is at the gate, and tells whether starting it now would give the same. */
  public boolean serves(TexBuild build, AuxFiles aux) {
    if (!mayServe(build)) {
      return false;
    }
    while (!hasEnded() && !Uninterruptibles.awaitUninterruptibly(atGate, POLL)) {
      build.runner().checkCancelled();
    }
    return claim(build, aux);
  }

  /**
   * The texts that TeX will have read with other comments, and so on other lines, than that build
   * has.
   */
  public Map<Path, String> outdatedTexts(TexBuild build) {
    return read.outdatedTexts(build);
  }

  /** Gives it the rest, and what the last pass left. */
  public void feed(TexBuild build, AuxFiles aux) throws IOException {
    JobPaths paths = apart.paths();
    apart.populate(build);
    Set<Path> open = Recording.of(paths).written();
    for (Path name : Sets.difference(read.seeded().names(), aux.names())) {
      Path file = paths.auxFolder().resolve(name);
      // With shell escape that folder is the overlay, whose links lead to the user's files.
      if (!open.contains(file) && FilePaths.real(file).startsWith(paths.auxFolder())) {
        Files.deleteIfExists(file);
      }
    }
    aux.seed(paths, open);
    release(build);
  }

  /** Gives it the rest of the text alone. */
  void feed(TexBuild build) throws IOException {
    apart.populate(build);
    release(build);
  }

  private void release(TexBuild build) throws IOException {
    for (Map.Entry<Path, String> rest : read.rests(build).entrySet()) {
      Files.write(
          apart.placeOf(rest.getKey()),
          rest.getValue().getBytes(ISO_8859_1),
          StandardOpenOption.APPEND);
    }
    child.send("\n");
  }

  /** Waits for TeX to end, for that long at most. */
  public boolean endsWithin(Duration time) {
    try {
      Uninterruptibles.getUninterruptibly(child.exit(), time);
      return true;
    } catch (ExecutionException | TimeoutException e) {
      return false;
    }
  }

  /** Waits for TeX to end. */
  public Outcome finish(Runner runner) {
    return runner.await(child);
  }

  @Override
  public void close() {
    EngineBudget.SHARED.remove(child);
    child.end();
    apart.close();
  }
}
