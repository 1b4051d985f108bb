package dev.previewnvim.preview.format.latex.resident;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import com.google.common.base.Ticker;
import com.google.common.collect.Comparators;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.format.Drafts;
import dev.previewnvim.preview.format.TypingPauses;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.resident.PausedEngine.Status;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shows the edited pages of one document before its build has ended. For that it has checkpoints
 * made near the cursor or, where there are none, keeps a draft engine paused a little above it.
 */
public final class QuickPages {
  private static final Logger LOG = LoggerFactory.getLogger(QuickPages.class);

  /**
   * How many characters above the cursor the draft engine pauses, so that it can also serve an edit
   * a little higher up.
   */
  private static final int LEAD_CHARS = 2000;

  /** A draft engine that is paused more than this many characters above the cursor is replaced. */
  private static final int REACH_CHARS = 16_000;

  /** How long the whole pass is held back after a save, to give the draft engine the CPU. */
  private static final Duration HEAD_START = Duration.ofMillis(300);

  /**
   * How long a new edit waits at least for a draft from a checkpoint. After that it cancels the
   * draft, since half-typed text may have sent TeX into a loop.
   */
  private static final Duration LEAST_PATIENCE = Duration.ofSeconds(2);

  private static final Duration POLL = Duration.ofMillis(5);

  private final EditFinder edits = new EditFinder();
  private final EngineSource engines;
  private final Ticker ticker;
  private @Nullable PausedEngine draftEngine;
  private @Nullable Place focus;
  private @Nullable String fault;

  /** The edit for which the running build has not shown a draft yet, or null. */
  private @Nullable Pending pending;

  /** The time since the draft engine was resumed with the pending edit, or null if it was not. */
  private @Nullable Stopwatch resumed;

  /**
   * How long a new edit waits for a draft from a checkpoint. It follows the time of the last draft,
   * and doubles whenever it runs out, so that even a slow draft is shown in the end.
   */
  private Duration patience = LEAST_PATIENCE;

  private record Pending(TexBuild build, EditFinder.Edit edit, AuxFiles aux, Drafts drafts) {}

  public QuickPages(EngineSource engines, Ticker ticker) {
    this.engines = engines;
    this.ticker = ticker;
  }

  /**
   * Returns what in the document kept the last edit's pages from being shown early, or null if they
   * were shown or the cause lay elsewhere.
   */
  public @Nullable String fault() {
    return fault;
  }

  /** Remembers the texts of a finished build. The next edit is found by comparing with them. */
  public void built(TexBuild build, Set<Path> inputs) {
    edits.accept(build, inputs);
  }

  public void focusOn(Place cursor) {
    edits.nameOf(cursor.file()).ifPresent(file -> focus = new Place(file, cursor.line(), 0));
  }

  /**
   * Makes sure that a draft engine is paused near the cursor, or is on its way there.
   *
   * @param settled whether {@code aux} is final, in which case an engine that started with other
   *     auxiliary files is replaced
   */
  public void prepare(TexBuild build, AuxFiles aux, boolean settled) {
    Place place = focus;
    if (place == null || pending != null) {
      return;
    } else if (engines.hasCheckpoints()) {
      prepareCheckpoints(build, aux, place);
      return;
    }
    SourceText text = build.job().sources().text(place.file());
    int line = Math.min(place.line(), text.lines().size() - 1);
    int above = text.lineAt(Math.max(0, text.startOf(line) - LEAD_CHARS));
    Breakpoint ahead = Breakpoint.before(build, place.file(), above);
    Breakpoint breakpoint = ahead != null ? ahead : Breakpoint.before(build, place.file(), line);
    if (breakpoint != null
        && (draftEngine == null
            || !draftEngine.mayServe(build)
            || (settled && aux.differFrom(draftEngine.initialAux()))
            || !(draftEngine.breakpoint().equals(breakpoint)
                || isNear(draftEngine.breakpoint(), place.file(), text, line)))) {
      startEngine(build, breakpoint, aux);
    }
  }

  private void prepareCheckpoints(TexBuild build, AuxFiles aux, Place place) {
    try {
      if (mayRunTwice(build)) {
        engines.prepare(build, aux, place);
      }
    } catch (IOException | StartFailure e) {
      LOG.debug("no checkpoints for {}", build.userPaths().source(), e);
    }
  }

  /** Whether a second TeX may read the document. If not, the reason becomes the {@link #fault}. */
  private boolean mayRunTwice(TexBuild build) {
    boolean runsPrograms = build.plan().shellEscape() && ShellCommands.areRun(build);
    fault = runsPrograms ? "the document runs programs of its own, which would run twice" : fault;
    return !runsPrograms;
  }

  private static boolean isNear(Breakpoint breakpoint, Path file, SourceText text, int line) {
    return breakpoint.file().equals(file)
        && breakpoint.line() < line
        && text.startOf(line) - text.startOf(breakpoint.line()) < REACH_CHARS;
  }

  private void startEngine(TexBuild build, Breakpoint breakpoint, AuxFiles aux) {
    discard();
    if (!mayRunTwice(build)) {
      return;
    }
    try {
      draftEngine = engines.open(build, breakpoint, aux, EngineSource.Purpose.DRAFT);
    } catch (IOException | StartFailure e) {
      LOG.debug("no draft engine for {}", build.userPaths().source(), e);
    }
  }

  /**
   * Starts to draft the edit that {@code build} is for, and returns when the draft is shown or
   * given up. Without checkpoints it may return while the draft engine works, and the caller must
   * then keep calling {@link #advance}.
   *
   * @return whether an engine has taken up the edit
   */
  @CanIgnoreReturnValue
  public boolean begin(TexBuild build, AuxFiles aux, Drafts drafts) {
    resumed = null;
    boolean checkpoints = engines.hasCheckpoints();
    EditFinder.Edit edit = edits.find(build, focus).orElse(null);
    if (edit != null) {
      focus = new Place(edit.file(), edit.first(), 0);
      chooseEngine(build, aux, edit);
      pending = draftEngine == null ? null : new Pending(build, edit, aux, drafts);
    }
    boolean typed = !build.job().sources().unsaved().isEmpty();
    // With shell escape, both engines may write one cache of figures or listings, so they must not
    // run at the same time.
    boolean exclusive = checkpoints || typed || build.plan().shellEscape();
    if (checkpoints) {
      // A draft that can start at once must do so before a waiting keystroke can cancel the build.
      advance();
    }
    if (resumed == null || pending == null) {
      drafts.setInterruptible(true);
    }
    if (pending != null && typed && !checkpoints) {
      drafts.awaitTypingPause(TypingPauses.Step.DRAFT);
    }
    Stopwatch waited = Stopwatch.createStarted(ticker);
    boolean patient = checkpoints;
    while (pending != null && (exclusive || waited.elapsed().compareTo(HEAD_START) < 0)) {
      build.runner().checkCancelled();
      if (patient && isOverdue()) {
        patient = false;
        drafts.setInterruptible(true);
      }
      step();
    }
    return resumed != null;
  }

  private boolean isOverdue() {
    return resumed != null && resumed.elapsed().compareTo(patience) > 0;
  }

  /** Keeps the draft engine if it can serve {@code edit}, and otherwise opens one that can. */
  private void chooseEngine(TexBuild build, AuxFiles aux, EditFinder.Edit edit) {
    if (draftEngine == null
        || !isAbove(draftEngine, build, edit)
        || !draftEngine.claim(build, aux)) {
      discard();
      // With shell escape the whole pass waits for the draft, so a new TeX would double the wait.
      if (engines.hasCheckpoints() || !build.plan().shellEscape()) {
        Optional.ofNullable(Breakpoint.before(build, edit.file(), edit.first()))
            .ifPresent(found -> startEngine(build, found, aux));
      }
    }
  }

  /** Blocks until the pending edit's draft is shown or given up, or the build is cancelled. */
  public void finish() {
    while (pending != null && !pending.build.runner().isCancelled()) {
      step();
    }
  }

  private void step() {
    advance();
    if (pending != null) {
      var unused = requireNonNull(draftEngine).endsWithin(POLL);
    }
  }

  /**
   * Whether {@code engine} may be paused above {@code edit}. For an engine at its breakpoint,
   * {@link PausedEngine#claim} checks what it has read. An engine that is still on its way might
   * yet read the old text, so its breakpoint must come before the edit.
   */
  private static boolean isAbove(PausedEngine engine, TexBuild build, EditFinder.Edit edit) {
    return engine.status() == Status.READY
        || Optional.ofNullable(Breakpoint.before(build, edit.file(), edit.first()))
            .filter(engine.breakpoint()::isOnTheWayTo)
            .isPresent();
  }

  /** Whether the draft of the running build's edit is still to be shown. */
  public boolean isBusy() {
    return pending != null;
  }

  /**
   * Resumes the draft engine if it has reached its breakpoint, or shows its draft if it has ended.
   * Does not block.
   */
  public void advance() {
    Pending work = pending;
    if (work == null || draftEngine == null) {
      return;
    }
    Status status = draftEngine.status();
    if (status == Status.STARTING || (status == Status.READY && resumed != null)) {
      return;
    }
    try {
      if (status != Status.READY) {
        boolean missed = status == Status.MISSED_BREAKPOINT;
        fault = missed ? "TeX could not be paused at " + draftEngine.breakpoint().where() : null;
        if (resumed != null) {
          draftEngine.finishDraft(work.build).ifPresent(work.drafts::show);
          patience = Comparators.max(LEAST_PATIENCE, resumed.elapsed().multipliedBy(3));
        }
        edits.accept(work.build);
      } else if (draftEngine.claim(work.build, work.aux)) {
        work.drafts.setInterruptible(false);
        if (engines.hasCheckpoints()) {
          work.drafts.protect();
        }
        resumed = Stopwatch.createStarted(ticker);
        draftEngine.resumeForDraft(work.build, work.edit.file(), work.edit.last());
        return;
      }
    } catch (Refusal e) {
      fault = e.getMessage();
    } catch (IOException e) {
      LOG.debug("no quick pages for {}", work.build.userPaths().source(), e);
    }
    pending = null;
    work.drafts.setInterruptible(true);
    discard();
  }

  /**
   * Called when the pass has ended. A draft engine that is a TeX of its own, and has not been
   * resumed, is kept for the next build.
   */
  public void end() {
    if (pending != null && isOverdue()) {
      patience = patience.multipliedBy(2);
    }
    if (pending != null && (resumed != null || engines.hasCheckpoints())) {
      discard();
    } else if (draftEngine != null) {
      draftEngine.unclaim();
    }
    pending = null;
  }

  public void discard() {
    if (draftEngine != null) {
      draftEngine.close();
      draftEngine = null;
    }
  }
}
