package dev.previewnvim.preview.format.latex.resident;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.resident.EngineInputs.Tolerance;
import dev.previewnvim.preview.format.latex.resident.EngineSource.Purpose;
import dev.previewnvim.preview.source.Place;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Provides one document's engines. They are copies of the checkpoints of one shared TeX where that
 * is possible, and otherwise a newly started TeX each.
 */
public final class Engines implements EngineSource {
  /** Matches commands that print the time of day, which TeX fixes when it starts. */
  private static final Predicate<String> PRINTS_TIME =
      Pattern.compile(
              "\\\\(?:time|(?:current|this|DTMcurrent|xxiv|ampm)time|current(?:hour|minute)|DTMnow"
                  + "|pdfcreationdate|c_sys_(?:hour|minute)_int)(?![a-zA-Z])")
          .asPredicate();

  private @Nullable ResidentTex shared;
  private CheckpointPlan plan = CheckpointPlan.NONE;

  /** The first page that a draft has changed since the last whole PDF. */
  private int firstChangedPage = Integer.MAX_VALUE;

  /**
   * Whether a whole build has succeeded since the last edit. Only then are checkpoints made far
   * from the cursor, since until then the text might send TeX into an endless loop.
   */
  private boolean proven;

  @Override
  public Optional<String> obstacle() {
    if (CheckpointLibrary.absence().isPresent()) {
      return CheckpointLibrary.absence();
    } else if (shared != null && shared.servesOnce()) {
      return Optional.of(CheckpointLibrary.DID_NOT_LOAD);
    }
    return Optional.empty();
  }

  @Override
  public PausedEngine open(TexBuild build, Breakpoint breakpoint, AuxFiles aux, Purpose purpose)
      throws IOException {
    boolean forDraft = purpose == Purpose.DRAFT;
    if (obstacle().isPresent() || (!forDraft && needsNewTex(build))) {
      ResidentTex own = start(build, breakpoint, aux, forDraft, false, null);
      return new WaitingEngine(this, own, breakpoint, aux, purpose);
    }
    WaitingEngine engine = new WaitingEngine(this, null, breakpoint, aux, purpose);
    if (forDraft) {
      plan = plan.withEdit(new Place(breakpoint.file(), breakpoint.line() + 1, 0), build);
      // A TeX whose preamble is outdated is not replaced yet, since that calls for a full build.
      if (shared == null || !shared.isAlive() || !shared.buildFolder.hasOverlay()) {
        renew(build, aux, true);
      }
      engine.setOut(build, aux);
    } else if (shared == null
        || !(shared.isClaimed() || shared.isCurrent(build, aux, Tolerance.NOTHING))) {
      renew(build, aux, !plan.places().isEmpty());
    }
    return engine;
  }

  /**
   * Whether each whole pass needs a TeX of its own, because a long-lived one would keep printing
   * the time of its start, or the old answers of the programs that it ran.
   */
  private static boolean needsNewTex(TexBuild build) {
    return build.plan().shellEscape() || build.outline().codeWith(PRINTS_TIME).isPresent();
  }

  @Override
  public boolean mayServe(TexBuild build) {
    return shared == null || !shared.isAlive() || shared.suits(build, Tolerance.NOTHING);
  }

  @Override
  public boolean hasOldPreamble(TexBuild build, AuxFiles aux) {
    return shared != null && shared.isAlive() && !shared.isCurrent(build, aux, Tolerance.COMMENTS);
  }

  @Override
  public void prepare(TexBuild build, AuxFiles aux, Place cursor) throws IOException {
    plan = plan.withCursor(cursor);
    if (shared != null && shared.isClaimed()) {
      return;
    } else if (shared == null
        || !shared.buildFolder.hasOverlay()
        || !shared.isCurrent(build, aux, Tolerance.NOTHING)) {
      renew(build, aux, true);
    }
    CheckpointPlan wanted = plan();
    shared().aimAt(Goal.idle(build, aux, proven ? wanted : wanted.onlyAtCursor()));
  }

  private void renew(TexBuild build, AuxFiles aux, boolean forDrafts) throws IOException {
    Breakpoint body = Breakpoint.atBody(build);
    if (body == null) {
      throw new IOException("the document has no body");
    }
    ResidentTex old = shared;
    shared = start(build, body, aux, forDrafts, true, null);
    if (old != null) {
      old.close();
    }
  }

  static ResidentTex start(
      TexBuild build,
      Breakpoint breakpoint,
      AuxFiles aux,
      boolean forDrafts,
      boolean forks,
      Watchdog.@Nullable Limit limit)
      throws IOException {
    boolean withOverlay =
        forDrafts
            || build.job().settings().followsTyping()
            || !build.overlay().isEmpty()
            || breakpoint.prefixes().size() > 1
            || build.plan().shellEscape();
    BuildFolder buildFolder = BuildFolder.open(build, withOverlay);
    try {
      return new ResidentTex(buildFolder, build, breakpoint, aux, forks, limit);
    } catch (IOException | RuntimeException e) {
      buildFolder.close();
      throw e;
    }
  }

  /** Returns the shared TeX. It exists once an engine that uses it has been opened. */
  ResidentTex shared() {
    return requireNonNull(shared);
  }

  /** Returns where checkpoints are wanted now. */
  CheckpointPlan plan() {
    if (shared == null || !shared.buildFolder.hasOverlay()) {
      return CheckpointPlan.NONE;
    }
    return shared.isCramped() ? plan.onlyAtCursor() : plan;
  }

  /**
   * Notes a page that a draft changes, and returns the first such page since the last whole PDF.
   */
  int noteChanged(int page) {
    firstChangedPage = Math.min(firstChangedPage, page);
    return firstChangedPage;
  }

  @Override
  public void buildStarts(TexBuild build) {
    proven = false;
    // With shell escape, two runs of TeX may write one cache of figures or listings.
    if (shared != null && build.plan().shellEscape()) {
      shared.rest(true);
    }
  }

  @Override
  public void buildSucceeded() {
    proven = true;
    firstChangedPage = Integer.MAX_VALUE;
  }

  @Override
  public void close() {
    if (shared != null) {
      shared.close();
    }
    shared = null;
    plan = CheckpointPlan.NONE;
  }
}
