package dev.previewnvim.preview.format.latex;

import com.google.common.base.Stopwatch;
import com.google.common.base.Ticker;
import dev.previewnvim.preview.format.Drafts;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.TypingPauses;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.format.latex.problems.FailedPdf;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.format.latex.resident.EngineSource;
import dev.previewnvim.preview.format.latex.resident.Engines;
import dev.previewnvim.preview.format.latex.resident.PausedEngine;
import dev.previewnvim.preview.format.latex.resident.QuickPages;
import dev.previewnvim.preview.format.latex.resident.StandbyEngine;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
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

/**
 * Decides how each build of one document runs, and keeps the state that this decision needs between
 * builds. A build is either a single pass (one run of TeX) by an engine that has read the preamble
 * in advance and waits, or a full build, which repeats TeX and helper programs such as BibTeX as
 * often as needed.
 */
final class BuildStrategy {
  /**
   * How long a TeX pass runs before the engine for the next build is started. A pass that ends
   * sooner does not have to share the CPU with that engine.
   */
  private static final Duration HEAD_START = Duration.ofMillis(300);

  private static final Duration POLL = Duration.ofMillis(10);

  /**
   * A document with at least this many pages counts as long, and gets quick pages: its edited pages
   * are typeset and shown before the whole build ends.
   */
  private static final int MANY_PAGES = 30;

  /** A document also counts as long if one pass over its body takes longer than this. */
  private static final Duration SLOW_PASS = Duration.ofSeconds(1);

  /** What the builds so far allow the next build to be. */
  private enum State {
    /** No build has made a PDF to show since the watch began, so the next must be a full build. */
    COLD,
    /**
     * The next build must be a full build. Either the preamble has changed, or the last full build
     * failed for a reason that a single pass would not show, such as a helper program's error.
     */
    BLOCKED,
    /**
     * A single pass may run, but its result is provisional: a pass has changed the auxiliary files,
     * or the last full build was cancelled or met errors in the text.
     */
    UNSETTLED,
    /**
     * The last full build went on to its end despite errors in the text. A single pass that fails
     * too is final unless it changes the auxiliary files. One that succeeds is provisional, since
     * the errors may have hidden the failure of a helper program.
     */
    SETTLED_WITH_ERRORS,
    /** A single pass may run, and its result is final unless it changes the auxiliary files. */
    SETTLED
  }

  private final FailedPdf failedPdf = new FailedPdf();
  private final FullBuilds fullBuilds;
  private final EngineSource engines;
  private final StandbyEngine standby;
  private final QuickPages quickPages;
  private final Ticker ticker;

  private State state = State.COLD;

  /** The auxiliary files of the last pass that was shown. They are unused in {@link State#COLD}. */
  private AuxFiles aux = AuxFiles.NONE;

  /** The version of each file that the helper programs read in the last full build. */
  private Map<Path, String> helperInputs = Map.of();

  private boolean isLong;

  /** Whether the watch builds while the user types, and a display shows its quick pages. */
  private boolean followsKeys;

  /**
   * The last build, or null if the job's kind or settings allow no waiting engines. An engine that
   * is started between builds reads the source texts of that last build.
   */
  private @Nullable TexBuild last;

  BuildStrategy(TexConverter compiler) {
    this(compiler, new Engines(), Ticker.systemTicker());
  }

  BuildStrategy(TexConverter compiler, EngineSource engines, Ticker ticker) {
    this.fullBuilds = new FullBuilds(compiler, failedPdf);
    this.engines = engines;
    this.standby = new StandbyEngine(engines);
    this.quickPages = new QuickPages(engines, ticker);
    this.ticker = ticker;
  }

  Result build(TexBuild build, Drafts drafts) throws IOException {
    last = keepsEngine(build) ? build : null;
    engines.buildStarts(build);
    followsKeys = build.job().settings().followsTyping() && drafts.arePagesShown();
    boolean usesCheckpoints = mayDraft(build) && engines.hasCheckpoints();
    Result result;
    try {
      boolean served = wantsDraft(build) && quickPages.begin(build, aux, drafts);
      if (usesCheckpoints) {
        if (!served) {
          replaceOldPreamble(build);
        }
        drafts.awaitTypingPause(TypingPauses.Step.FULL_BUILD);
      }
      result = allowsSinglePass(build) ? singlePass(build) : null;
    } finally {
      quickPages.end();
    }
    if (result == null) {
      standby.discardIf(engine -> !engine.mayServe(build));
      boolean isFollowUp = build.job().kind() == Job.Kind.FOLLOW_UP;
      drafts.setInterruptible(usesCheckpoints || (hasQuickPages() && isFollowUp));
      result = fullBuild(build);
    }
    if (result.content() != null) {
      engines.buildSucceeded();
    }
    quickPages.built(build, result.inputs());
    startEngines(build);
    return result.withSlowBecause(slowBecause(build)).withResidentNote(residentNote());
  }

  /**
   * After a change to the preamble, calls for a full build and has new checkpoints made at once.
   * They draft the edits that come before that build has ended.
   */
  private void replaceOldPreamble(TexBuild build) {
    if (engines.hasOldPreamble(build, aux)) {
      state = State.BLOCKED;
      if (!build.plan().shellEscape()) {
        quickPages.prepare(build, aux, false);
      }
    }
  }

  private @Nullable String residentNote() {
    if (!standby.isWaiting()) {
      return null;
    }
    return engines
        .obstacle()
        .map(why -> "with a new TeX for each edit (" + why + ")")
        .orElse("with TeX checkpoints");
  }

  private @Nullable String slowBecause(TexBuild build) {
    if (!build.job().settings().resident()) {
      return "`resident` is off";
    } else if (build.plan().engine() == null) {
      return "the command is more than a plain run of pdflatex, xelatex or lualatex";
    } else if (needsFullBuild()) {
      return "a full build has to succeed first";
    }
    return standby.obstacle() != null ? standby.obstacle() : quickPages.fault();
  }

  void anticipate(Place cursor) {
    quickPages.focusOn(cursor);
    if (last != null) {
      startEngines(last);
    }
  }

  private boolean needsFullBuild() {
    return state == State.COLD || state == State.BLOCKED;
  }

  private boolean allowsSinglePass(TexBuild build) {
    return standby.isWaiting()
        && !needsFullBuild()
        && keepsEngine(build)
        && build.job().kind() == Job.Kind.WATCH
        && helperInputs(build, helperInputs.keySet()).equals(helperInputs);
  }

  /** Whether the document gets quick pages. A short one gets them to follow the keys. */
  private boolean hasQuickPages() {
    return isLong || (followsKeys && engines.hasCheckpoints());
  }

  private boolean mayDraft(TexBuild build) {
    return hasQuickPages()
        && state != State.COLD
        && keepsEngine(build)
        && build.plan().engine() != null
        && build.job().kind() == Job.Kind.WATCH;
  }

  /**
   * Whether {@code build} begins with a draft. A checkpoint can make one even if a full build must
   * follow, as long as the preamble is unchanged.
   */
  private boolean wantsDraft(TexBuild build) {
    if (!mayDraft(build)) {
      return false;
    }
    return engines.hasCheckpoints()
        ? engines.mayServe(build)
        : allowsSinglePass(build) && standby.mayServe(build);
  }

  /** Runs one pass on the waiting engine. Returns null if only a full build can be trusted. */
  private @Nullable Result singlePass(TexBuild build) throws IOException {
    PausedEngine engine = standby.take(build, aux);
    return engine == null ? null : runPass(engine, build);
  }

  private @Nullable Result runPass(PausedEngine engine, TexBuild build) throws IOException {
    try (engine) {
      engine.resume(build, aux);
      Diagnosis diagnosis = await(engine, build);
      if (!diagnosis.succeeded() && !diagnosis.blamesOnlyTheText()) {
        return null;
      }
      Result result = engine.deliver(build, diagnosis, failedPdf);
      if (result.content() == null) {
        return result;
      }
      boolean isFixed = diagnosis.succeeded() && state == State.SETTLED_WITH_ERRORS;
      accept(diagnosis, isFixed || diagnosis.run().aux().differFrom(aux) ? State.UNSETTLED : state);
      return state == State.UNSETTLED ? result.asProvisional() : result;
    } catch (CancellationException e) {
      startStandby(build);
      throw e;
    }
  }

  /** Waits for the end of a pass. Meanwhile it shows quick pages, and starts the next engines. */
  private Diagnosis await(PausedEngine engine, TexBuild build) throws IOException {
    Stopwatch took = Stopwatch.createStarted(ticker);
    Deque<Map.Entry<Duration, Runnable>> starts = new ArrayDeque<>();
    starts.add(Map.entry(HEAD_START, () -> startStandby(build)));
    // The engine for quick pages starts only once the pass has proved slow. In a shorter pass, it
    // would take more CPU time from the pass than its early start saves.
    starts.add(Map.entry(SLOW_PASS, () -> prepareQuickPages(build, false)));
    while (!engine.endsWithin(POLL) && !build.runner().isCancelled()) {
      quickPages.advance();
      if (!starts.isEmpty()
          && !quickPages.isBusy()
          && took.elapsed().compareTo(starts.element().getKey()) > 0) {
        starts.remove().getValue().run();
      }
    }
    isLong |= took.elapsed().compareTo(SLOW_PASS) > 0;
    Diagnosis diagnosis = engine.finish(build);
    if (!diagnosis.run().outcome().succeeded() && !diagnosis.hasFailedPdf()) {
      // This pass gives no PDF, but its error may lie far below the edited pages, so the draft
      // of those pages is still finished and shown.
      quickPages.finish();
    }
    return diagnosis;
  }

  private Result fullBuild(TexBuild build) throws IOException {
    Map<Path, String> before = helperInputs(build, helperInputs.keySet());
    // The state is lowered before the build starts, so that it is not SETTLED after a cancellation.
    state = isSettled() ? State.UNSETTLED : state;
    FullBuilds.Built built = fullBuilds.run(build, state == State.COLD ? null : aux);
    Diagnosis diagnosis = built.diagnosis();
    boolean shown = built.result().content() != null;
    if (diagnosis.succeeded() || (shown && diagnosis.blamesOnlyTheText())) {
      accept(diagnosis, diagnosis.succeeded() ? State.SETTLED : State.SETTLED_WITH_ERRORS);
      helperInputs = helperInputs(build, diagnosis.helperInputs());
      // The version from before the build is recorded where it is known, so that a file which
      // changed during the build counts as changed in the next one.
      helperInputs.replaceAll(before::getOrDefault);
    } else if (state != State.COLD) {
      state = diagnosis.blamesOnlyTheText() ? State.UNSETTLED : State.BLOCKED;
    }
    return built.result();
  }

  private boolean isSettled() {
    return state == State.SETTLED || state == State.SETTLED_WITH_ERRORS;
  }

  /** Keeps what a run that made a PDF has left, and moves to the state {@code next}. */
  private void accept(Diagnosis finished, State next) {
    state = next;
    aux = finished.run().aux();
    isLong |= finished.pages() >= MANY_PAGES;
  }

  /**
   * Returns the current {@link TexBuild#version} of the files in {@code known}, and of the
   * document's bibliography databases and BibTeX styles.
   */
  private static Map<Path, String> helperInputs(TexBuild build, Set<Path> known) {
    List<Path> files = new ArrayList<>(known);
    files.addAll(build.outline().targets(Reference.Kind.DATABASE));
    files.addAll(build.outline().targets(Reference.Kind.STYLE));
    return new HashMap<>(build.versions(files));
  }

  private static boolean keepsEngine(TexBuild build) {
    return build.job().kind() != Job.Kind.ONCE && build.job().settings().resident();
  }

  private void startEngines(TexBuild build) {
    startStandby(build);
    prepareQuickPages(build, isSettled());
  }

  private void startStandby(TexBuild build) {
    standby.discardIf(engine -> engine.status() == PausedEngine.Status.STOPPED);
    boolean possible = keepsEngine(build) && build.plan().engine() != null && !needsFullBuild();
    if (possible && !standby.isWaiting()) {
      standby.start(build, aux);
    }
  }

  /**
   * Starts or discards the engine for quick pages. With shell escape it starts only when no build
   * is running or due, since the programs that it runs would otherwise run beside the build's.
   */
  private void prepareQuickPages(TexBuild build, boolean settled) {
    if (!hasQuickPages() || !standby.isWaiting() || build.plan().engine() == null) {
      quickPages.discard();
    } else if (settled || !build.plan().shellEscape()) {
      quickPages.prepare(build, aux, settled);
    }
  }

  void release() {
    standby.release();
    quickPages.discard();
    engines.close();
    failedPdf.close();
    last = null;
    state = State.COLD;
    aux = AuxFiles.NONE;
  }
}
