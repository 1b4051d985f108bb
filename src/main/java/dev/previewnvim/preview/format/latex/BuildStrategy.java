package dev.previewnvim.preview.format.latex;

import com.google.common.base.Stopwatch;
import dev.previewnvim.preview.format.Drafts;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.format.latex.resident.QuickPages;
import dev.previewnvim.preview.format.latex.resident.WaitingEngine;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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

  private static final Duration POLL = Duration.ofMillis(10);

  /** A document is long from so many pages on, or if one pass over its body takes this long. */
  private static final int MANY_PAGES = 30;

  private static final Duration SLOW_PASS = Duration.ofSeconds(1);

  private final FullBuilds fullBuilds;
  private final QuickPages quickPages = new QuickPages();

  private @Nullable WaitingEngine waiting;

  /** What the last pass that succeeded left for the next. */
  private @Nullable AuxFiles aux;

  /** The versions of what the helpers read in the last full build. */
  private Map<Path, String> besideTex = Map.of();

  /** The last result lacks a full build. */
  private boolean unsettled;

  /** The last full build failed for a reason that one pass of the engine would not show. */
  private boolean troubled;

  private boolean isLong;

  /** The last build of the watch. */
  private @Nullable TexBuild last;

  /** What in the document keeps an engine from waiting. */
  private @Nullable String obstacle;

  /** The last engine passed over the place where it was to wait. */
  private boolean missedGate;

  BuildStrategy(TexConverter compiler) {
    this.fullBuilds = new FullBuilds(compiler);
  }

  Result build(TexBuild build, Drafts drafts) throws IOException {
    last = keepsEngine(build) ? build : null;
    Result result = quick(build, drafts);
    if (result == null) {
      if (waiting != null && !waiting.mayServe(build)) {
        discardEngine();
      }
      drafts.setInterruptible(isLong && build.job().kind() == Job.Kind.FOLLOW_UP);
      result = full(build);
    }
    quickPages.built(build, result.inputs());
    startEngines(build);
    return result.withSlowBecause(slowBecause(build));
  }

  private @Nullable String slowBecause(TexBuild build) {
    if (!build.job().settings().resident()) {
      return "`resident` is off";
    } else if (build.plan().engine() == null) {
      return "the command is more than a plain run of pdflatex, xelatex or lualatex";
    } else if (troubled || aux == null) {
      return "a full build has to succeed first";
    } else if (missedGate) {
      return "TeX could not be paused at \\begin{document}";
    }
    return obstacle != null ? obstacle : quickPages.fault();
  }

  void anticipate(Place cursor) {
    quickPages.focusOn(cursor);
    if (last != null) {
      startEngines(last);
    }
  }

  /**
   * Runs one pass by the waiting engine. It gives null if only a full build can give the right
   * answer.
   */
  private @Nullable Result quick(TexBuild build, Drafts drafts) throws IOException {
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
    try {
      if (isLong && engine.mayServe(build)) {
        quickPages.begin(build, before, drafts);
      }
      if (!engine.serves(build, before)) {
        missedGate = engine.missedGate();
        discardEngine();
        return null;
      }
      missedGate = false;
      return pass(engine, build, before);
    } finally {
      quickPages.end();
    }
  }

  private @Nullable Result pass(WaitingEngine engine, TexBuild build, AuxFiles before)
      throws IOException {
    waiting = null;
    try (engine) {
      Map<Path, String> outdated = engine.outdatedTexts(build);
      engine.feed(build, before);
      Outcome outcome = await(engine, build);
      TexBuild asRead = outdated.isEmpty() ? build : build.reading(outdated);
      Diagnosis diagnosis = new Diagnosis(TexRun.read(asRead, engine.apart(), outcome), true);
      if (!diagnosis.succeeded() && !diagnosis.blamesOnlyTheText()) {
        return null;
      }
      Map<Path, LineShift> shifts = new HashMap<>();
      outdated.forEach(
          (file, text) ->
              shifts.put(
                  file, LineShift.between(SourceText.of(text), build.job().sources().text(file))));
      engine.apart().deliver(build, diagnosis.succeeded(), shifts);
      if (diagnosis.succeeded()) {
        aux = diagnosis.run().aux();
        unsettled |= aux.differFrom(before);
        isLong |= diagnosis.pages() >= MANY_PAGES;
      }
      Result result = diagnosis.result(build.job(), shifts);
      return diagnosis.succeeded() && unsettled ? result.asProvisional() : result;
    } catch (CancellationException e) {
      startEngine(build);
      throw e;
    }
  }

  private Outcome await(WaitingEngine engine, TexBuild build) {
    Stopwatch took = Stopwatch.createStarted();
    Deque<Map.Entry<Duration, Runnable>> starts = new ArrayDeque<>();
    starts.add(Map.entry(HEAD_START, () -> startEngine(build)));
    // A third engine would take more from a shorter pass than its early start is worth.
    starts.add(Map.entry(SLOW_PASS, () -> sendScout(build, false)));
    while (!engine.endsWithin(POLL) && !build.runner().isCancelled()) {
      quickPages.advance();
      if (!starts.isEmpty()
          && !quickPages.isBusy()
          && took.elapsed().compareTo(starts.element().getKey()) > 0) {
        starts.remove().getValue().run();
      }
    }
    isLong |= took.elapsed().compareTo(SLOW_PASS) > 0;
    Outcome outcome = engine.finish(build.runner());
    if (!outcome.succeeded()) {
      // No other pages will come, and the error may be far below the edit.
      quickPages.finish();
    }
    return outcome;
  }

  private Result full(TexBuild build) throws IOException {
    Map<Path, String> read = besideTex(build, besideTex.keySet());
    // Until it has ended well, since it may be cancelled.
    unsettled = true;
    Diagnosis diagnosis = fullBuilds.run(build, aux);
    troubled = !diagnosis.succeeded() && !diagnosis.blamesOnlyTheText();
    if (diagnosis.succeeded()) {
      unsettled = false;
      isLong |= diagnosis.pages() >= MANY_PAGES;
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

  private static boolean keepsEngine(TexBuild build) {
    return build.job().kind() != Job.Kind.ONCE && build.job().settings().resident();
  }

  private void startEngines(TexBuild build) {
    startEngine(build);
    sendScout(build, !unsettled);
  }

  private void startEngine(TexBuild build) {
    TexEngine engine = build.plan().engine();
    if (waiting != null && waiting.wasEnded()) {
      discardEngine();
    }
    if (waiting != null || engine == null || aux == null || troubled || !keepsEngine(build)) {
      return;
    }
    try {
      waiting = WaitingEngine.forBody(build, engine, aux);
      obstacle = null;
    } catch (Refusal e) {
      obstacle = e.getMessage();
    } catch (IOException | StartFailure e) {
      LOG.debug("no engine waits for {}", build.home().source(), e);
    }
  }

  /**
   * With shell escape it is sent only once all has settled, or its programs would run beside a
   * build's.
   */
  private void sendScout(TexBuild build, boolean settled) {
    if (!isLong || waiting == null || aux == null || build.plan().engine() == null) {
      quickPages.discard();
    } else if (settled || !build.plan().shellEscape()) {
      quickPages.prepare(build, aux, settled);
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
    quickPages.discard();
    last = null;
    obstacle = null;
    aux = null;
  }
}
