package dev.previewnvim.preview.format.latex;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.HelperPrograms;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.build.WaitingEngine;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.Backup;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides how each build of one document runs, and keeps what lies between two of them. */
final class BuildStrategy {

  private static final Logger LOG = LoggerFactory.getLogger(BuildStrategy.class);

  /** A short pass has the processor to itself. The next engine warms up beside a long one. */
  private static final Duration HEAD_START = Duration.ofMillis(300);

  private final TexConverter compiler;
  private final HelperPrograms helpers = new HelperPrograms();
  private @Nullable WaitingEngine waiting;

  /** What the last pass that succeeded left for the next. */
  private @Nullable AuxFiles aux;

  /** The versions of what the helpers read in the last full build. */
  private Map<Path, String> besideTex = Map.of();

  /** The last result lacks a full build. */
  private boolean unsettled;

  /** The last full build failed for a reason that one pass of the engine would not show. */
  private boolean troubled;

  BuildStrategy(TexConverter compiler) {
    this.compiler = compiler;
  }

  Result build(TexBuild build) throws IOException {
    Result quick = quick(build);
    if (quick != null) {
      return quick;
    }
    if (waiting != null && !waiting.mayServe(build)) {
      discardEngine();
    }
    Result report = full(build);
    startEngine(build);
    return report;
  }

  /**
   * Runs one pass by the waiting engine. It gives null if only a full build can give the right
   * answer.
   */
  private @Nullable Result quick(TexBuild build) throws IOException {
    WaitingEngine engine = waiting;
    AuxFiles before = aux;
    if (engine == null
        || before == null
        || troubled
        || !keepsEngine(build)
        || build.job().kind() != Job.Kind.WATCH
        || !besideTex(build, besideTex.keySet()).equals(besideTex)) {
      return null;
    }
    if (!engine.serves(build, before)) {
      discardEngine();
      return null;
    }
    waiting = null;
    try (engine) {
      engine.feed(build, before);
      if (!engine.endsWithin(HEAD_START, build.runner())) {
        startEngine(build);
      }
      Diagnosis diagnosis =
          new Diagnosis(TexRun.read(build, engine.apart(), engine.finish(build.runner())), true);
      if (!diagnosis.succeeded() && !diagnosis.blamesOnlyTheText()) {
        return null;
      }
      engine.apart().deliver(build, diagnosis.succeeded());
      if (diagnosis.succeeded()) {
        aux = diagnosis.run().aux();
        unsettled |= aux.differFrom(before);
      }
      return diagnosis.succeeded() && unsettled
          ? diagnosis.result().asProvisional()
          : diagnosis.result();
    } finally {
      startEngine(build);
    }
  }

  private Result full(TexBuild build) throws IOException {
    Map<Path, String> read = besideTex(build, besideTex.keySet());
    // Until it has ended well, since it may be cancelled.
    unsettled = true;
    Diagnosis diagnosis = build.worksInPlace() ? inPlace(build) : inBuildFolder(build);
    troubled = !diagnosis.succeeded() && !diagnosis.blamesOnlyTheText();
    if (diagnosis.succeeded()) {
      unsettled = false;
      aux = diagnosis.run().aux();
      besideTex = besideTex(build, diagnosis.readBesideTex());
      besideTex.replaceAll(read::getOrDefault);
    }
    return diagnosis.result();
  }

  private static Map<Path, String> besideTex(TexBuild build, Set<Path> known) {
    List<Path> files = new ArrayList<>(known);
    files.addAll(build.outline().targets(Reference.Kind.DATABASE));
    files.addAll(build.outline().targets(Reference.Kind.STYLE));
    return new HashMap<>(build.versions(files));
  }

  private Diagnosis inPlace(TexBuild build) throws IOException {
    Backup backup = new Backup(build.home());
    try {
      return compile(build, null, backup.aux());
    } catch (CancellationException e) {
      backup.restoreAll();
      throw e;
    } finally {
      backup.restoreResult();
    }
  }

  private Diagnosis inBuildFolder(TexBuild build) throws IOException {
    try (BuildFolder apart = BuildFolder.open(build, true)) {
      apart.populate(build);
      apart.writeSource(build.content(build.home().source()));
      AuxFiles before = aux == null ? AuxFiles.read(build.home()) : aux;
      before.seed(apart.paths(), Set.of());
      Diagnosis diagnosis = compile(build, apart, before);
      apart.deliver(build, diagnosis.succeeded());
      return diagnosis;
    }
  }

  /** An error that an earlier build left in its files would otherwise outlive its cause. */
  private Diagnosis compile(TexBuild build, @Nullable BuildFolder apart, AuxFiles before)
      throws IOException {
    Diagnosis diagnosis = attempt(build, apart);
    if (diagnosis.blamesCarriedOver() && !before.names().isEmpty()) {
      Artifacts.discardCarriedOver(
          diagnosis.run().paths(), build.outline(), diagnosis.run().products());
      return attempt(build, apart);
    }
    return diagnosis;
  }

  private Diagnosis attempt(TexBuild build, @Nullable BuildFolder apart) throws IOException {
    Path log = build.pathsIn(apart).file("log");
    String stamp = Fingerprint.identity(log);
    TexRun run = TexRun.read(build, apart, compiler.compile(build, apart, helpers));
    return new Diagnosis(run, !Fingerprint.identity(log).equals(stamp));
  }

  private static boolean keepsEngine(TexBuild build) {
    return build.job().kind() != Job.Kind.ONCE && build.job().settings().resident();
  }

  private void startEngine(TexBuild build) {
    TexEngine engine = build.plan().engine();
    if (waiting != null || engine == null || aux == null || troubled || !keepsEngine(build)) {
      return;
    }
    try {
      waiting = WaitingEngine.start(build, engine, aux);
    } catch (IOException | StartFailure e) {
      LOG.debug("no engine waits for {}", build.home().source(), e);
    }
  }

  private void discardEngine() {
    if (waiting != null) {
      waiting.close();
      waiting = null;
    }
  }

  void release() {
    discardEngine();
    aux = null;
  }
}
