package dev.previewnvim.preview.provider.latex;

import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.StartFailure;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Report;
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
final class Builder {
  /** Runs a preset's own command, in a workshop or else where the document stands. */
  interface Compiler {
    Outcome compile(Build build, @Nullable Workshop workshop, Helpers helpers) throws IOException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(Builder.class);

  /** A short pass has the processor to itself; the next engine warms up beside a long one. */
  private static final Duration HEAD_START = Duration.ofMillis(300);

  private final Compiler compiler;
  private final Helpers helpers = new Helpers();
  private @Nullable WaitingEngine waiting;

  /** What the last pass that succeeded left for the next. */
  private @Nullable AuxFiles aux;

  /** The versions of what the helpers read in the last full build. */
  private Map<Path, String> besideTex = Map.of();

  /** The last result lacks a full build. */
  private boolean unsettled;

  /** The last full build failed for a reason that one pass of the engine would not show. */
  private boolean troubled;

  Builder(Compiler compiler) {
    this.compiler = compiler;
  }

  Report build(Build build) throws IOException {
    Report quick = quick(build);
    if (quick != null) {
      return quick;
    }
    if (waiting != null && !waiting.mayServe(build)) {
      discardEngine();
    }
    Report report = full(build);
    startEngine(build);
    return report;
  }

  /** One pass by the waiting engine; null if only a full build can give the right answer. */
  private @Nullable Report quick(Build build) throws IOException {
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
      Findings findings =
          Findings.of(Run.read(build, engine.workshop(), engine.finish(build.runner())), true);
      if (!findings.succeeded() && !findings.blamesOnlyTheText()) {
        return null;
      }
      engine.workshop().deliver(build, findings.succeeded());
      if (findings.succeeded()) {
        aux = findings.run().aux();
        unsettled |= aux.differFrom(before);
      }
      return findings.report(findings.succeeded() && unsettled);
    } finally {
      startEngine(build);
    }
  }

  private Report full(Build build) throws IOException {
    Map<Path, String> read = besideTex(build, besideTex.keySet());
    // Until it has ended well, since it may be cancelled.
    unsettled = true;
    Findings findings = build.worksInPlace() ? inPlace(build) : inWorkshop(build);
    troubled = !findings.succeeded() && !findings.blamesOnlyTheText();
    if (findings.succeeded()) {
      unsettled = false;
      aux = findings.run().aux();
      besideTex = besideTex(build, findings.readBesideTex());
      besideTex.replaceAll(read::getOrDefault);
    }
    return findings.report(false);
  }

  private static Map<Path, String> besideTex(Build build, Set<Path> known) {
    List<Path> files = new ArrayList<>(known);
    files.addAll(build.outline().targets(Reference.Kind.DATABASE));
    files.addAll(build.outline().targets(Reference.Kind.STYLE));
    return new HashMap<>(build.versions(files));
  }

  private Findings inPlace(Build build) throws IOException {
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

  private Findings inWorkshop(Build build) throws IOException {
    try (Workshop workshop = Workshop.open(build, true)) {
      workshop.furnish(build);
      workshop.writeSource(build.content(build.home().source()));
      AuxFiles before = aux == null ? AuxFiles.read(build.home()) : aux;
      before.seed(workshop.site(), Set.of());
      Findings findings = compile(build, workshop, before);
      workshop.deliver(build, findings.succeeded());
      return findings;
    }
  }

  /** An error that an earlier build left in its files would otherwise outlive its cause. */
  private Findings compile(Build build, @Nullable Workshop workshop, AuxFiles before)
      throws IOException {
    Findings findings = attempt(build, workshop);
    if (findings.blamesCarriedOver() && !before.names().isEmpty()) {
      Artifacts.discardCarriedOver(findings.run().site(), build.outline());
      return attempt(build, workshop);
    }
    return findings;
  }

  private Findings attempt(Build build, @Nullable Workshop workshop) throws IOException {
    Path log = (workshop == null ? build.home() : workshop.site()).file("log");
    String stamp = Disk.stamp(log);
    Run run = Run.read(build, workshop, compiler.compile(build, workshop, helpers));
    return Findings.of(run, !Disk.stamp(log).equals(stamp));
  }

  private static boolean keepsEngine(Build build) {
    return build.job().kind() != Job.Kind.ONCE && build.job().settings().resident();
  }

  private void startEngine(Build build) {
    Engine engine = build.plan().engine();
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
