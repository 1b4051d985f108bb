package dev.previewnvim.preview.format.latex.resident;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import com.google.common.base.Ticker;
import dev.previewnvim.preview.format.Drafts;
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
 * Shows the edited pages of one long document ahead of its build. It keeps a scout a little above
 * the cursor, or the last edit.
 */
public final class QuickPages {
  private static final Logger LOG = LoggerFactory.getLogger(QuickPages.class);

  /** How far above a place the scout waits, so that it also serves an edit a little higher up. */
  private static final int LEAD_CHARS = 2000;

  /** A scout that is further above than this is replaced. */
  private static final int REACH_CHARS = 16_000;

  /** A scout is too dear to be spent on the first letter of a word. */
  private static final Duration TYPING_PAUSE = Duration.ofMillis(200);

  /** How long the build is held back for a scout that is at work. */
  private static final Duration HEAD_START = Duration.ofMillis(300);

  private static final Duration POLL = Duration.ofMillis(5);

  private final EditFinder edits = new EditFinder();
  private final EngineSource engines;
  private final Ticker ticker;
  private @Nullable PausedEngine scout;
  private @Nullable Place focus;
  private @Nullable String fault;

  /** The edit that the running build is yet to show. */
  private @Nullable Pending pending;

  /** Whether the scout has been resumed with the pending edit. */
  private boolean resumed;

  private record Pending(TexBuild build, EditFinder.Edit edit, AuxFiles aux, Drafts drafts) {}

  public QuickPages(EngineSource engines, Ticker ticker) {
    this.engines = engines;
    this.ticker = ticker;
  }

  /** Why the last edit got no quick pages, if the document is the cause. */
  public @Nullable String fault() {
    return fault;
  }

  /** Takes the texts of a build that has ended, against which the next edit is found. */
  public void built(TexBuild build, Set<Path> inputs) {
    edits.accept(build, inputs);
  }

  public void focusOn(Place cursor) {
    edits.nameOf(cursor.file()).ifPresent(file -> focus = new Place(file, cursor.line(), 0));
  }

  /** Sees to it that a scout with these references is at the focus, or on its way there. */
  public void prepare(TexBuild build, AuxFiles aux, boolean settled) {
    Place place = focus;
    if (place == null || pending != null) {
      return;
    }
    SourceText text = build.job().sources().text(place.file());
    int line = Math.min(place.line(), text.lines().size() - 1);
    int above = text.lineAt(Math.max(0, text.startOf(line) - LEAD_CHARS));
    Gate ahead = Gate.before(build, place.file(), above);
    Gate gate = ahead != null ? ahead : Gate.before(build, place.file(), line);
    if (gate != null
        && (scout == null
            || !scout.mayServe(build)
            || (settled && aux.differFrom(scout.seeded()))
            || !(scout.gate().equals(gate) || isNear(scout.gate(), place.file(), text, line)))) {
      send(build, gate, aux);
    }
  }

  private static boolean isNear(Gate gate, Path file, SourceText text, int line) {
    return gate.file().equals(file)
        && gate.line() < line
        && text.startOf(line) - text.startOf(gate.line()) < REACH_CHARS;
  }

  private void send(TexBuild build, Gate gate, AuxFiles aux) {
    discard();
    if (build.plan().shellEscape() && OwnPrograms.areRun(build)) {
      fault = "the document runs programs of its own, which would run twice";
      return;
    }
    try {
      scout = engines.open(build, gate, aux, EngineSource.Purpose.DRAFT);
    } catch (IOException | StartFailure e) {
      LOG.debug("no scout for {}", build.home().source(), e);
    }
  }

  /**
   * Begins on the edit that this build is for. It returns when the pages are shown, or when the
   * build had better go on beside the scout and call {@link #advance} meanwhile.
   */
  public void begin(TexBuild build, AuxFiles aux, Drafts drafts) {
    EditFinder.Edit edit = edits.find(build, focus).orElse(null);
    if (edit == null) {
      drafts.setInterruptible(true);
      return;
    }
    focus = new Place(edit.file(), edit.first(), 0);
    // Two engines that fill one cache of figures or listings must take turns.
    boolean alone = build.plan().shellEscape();
    if (scout == null || !isAbove(scout, build, edit) || !scout.claim(build, aux)) {
      discard();
      Gate gate = alone ? null : Gate.before(build, edit.file(), edit.first());
      Optional.ofNullable(gate).ifPresent(found -> send(build, found, aux));
    }
    pending = scout == null ? null : new Pending(build, edit, aux, drafts);
    resumed = false;
    boolean typed = !build.job().sources().unsaved().isEmpty();
    drafts.setInterruptible(true);
    if (pending != null && typed) {
      build.runner().pause(TYPING_PAUSE);
    }
    Stopwatch waited = Stopwatch.createStarted(ticker);
    while (pending != null && (alone || typed || waited.elapsed().compareTo(HEAD_START) < 0)) {
      build.runner().checkCancelled();
      step();
    }
  }

  /** Waits until the edit is shown. */
  public void finish() {
    while (pending != null && !pending.build.runner().isCancelled()) {
      step();
    }
  }

  private void step() {
    advance();
    if (pending != null) {
      var unused = requireNonNull(scout).endsWithin(POLL);
    }
  }

  /** One that has not arrived may still read the edited file as it was. */
  private static boolean isAbove(PausedEngine engine, TexBuild build, EditFinder.Edit edit) {
    return engine.status() == Status.READY
        || Optional.ofNullable(Gate.before(build, edit.file(), edit.first()))
            .filter(engine.gate()::isOnTheWayTo)
            .isPresent();
  }

  /** Whether the running build's edit is yet to be shown. */
  public boolean isBusy() {
    return pending != null;
  }

  /** Takes the next step with the edit, if the scout is ready for one. It does not wait. */
  public void advance() {
    Pending work = pending;
    if (work == null || scout == null) {
      return;
    }
    Status status = scout.status();
    if (status == Status.STARTING || (status == Status.READY && resumed)) {
      return;
    }
    try {
      if (status != Status.READY) {
        boolean missed = status == Status.MISSED_GATE;
        fault = missed ? "TeX could not be paused at " + scout.gate().where() : null;
        if (resumed) {
          scout.finishDraft(work.build).ifPresent(work.drafts::show);
        }
        edits.accept(work.build);
      } else if (scout.claim(work.build, work.aux)) {
        work.drafts.setInterruptible(false);
        resumed = true;
        scout.resumeForDraft(work.build, work.edit.file(), work.edit.last());
        return;
      }
    } catch (Refusal e) {
      fault = e.getMessage();
    } catch (IOException e) {
      LOG.debug("no quick pages for {}", work.build.home().source(), e);
    }
    pending = null;
    work.drafts.setInterruptible(true);
    discard();
  }

  /** The build is over. A scout that is still on its way stays for the next. */
  public void end() {
    if (pending != null && resumed) {
      discard();
    } else if (scout != null) {
      scout.unclaim();
    }
    pending = null;
  }

  public void discard() {
    if (scout != null) {
      scout.close();
      scout = null;
    }
  }
}
