package dev.previewnvim.preview.format.latex.resident;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one document's engine that waits before the body, to make the next whole pass. */
public final class StandbyEngine {
  private static final Logger LOG = LoggerFactory.getLogger(StandbyEngine.class);

  private sealed interface State {}

  /** No engine waits, and nothing in the document is known to prevent one. */
  private record Idle() implements State {}

  /** No engine waits, because of something in the document that {@code reason} names. */
  private record Refused(String reason) implements State {}

  /** An engine is at the start of the body, or on its way there. */
  private record Waiting(PausedEngine engine) implements State {}

  private final EngineSource engines;
  private State state = new Idle();

  /** Whether the engine that a build last tried to take had never reached its breakpoint. */
  private boolean missedBreakpoint;

  public StandbyEngine(EngineSource engines) {
    this.engines = engines;
  }

  public boolean isWaiting() {
    return state instanceof Waiting;
  }

  /** Whether an engine waits and may suit {@code build}, by the checks that need no waiting. */
  public boolean mayServe(TexBuild build) {
    return state instanceof Waiting waiting && waiting.engine.mayServe(build);
  }

  /** Returns what in the document keeps an engine from waiting, or null if nothing is known to. */
  public @Nullable String obstacle() {
    String reason = state instanceof Refused refused ? refused.reason : null;
    return missedBreakpoint ? "TeX could not be paused at \\begin{document}" : reason;
  }

  /** Starts an engine if the document allows it. No engine may be waiting already. */
  public void start(TexBuild build, AuxFiles aux) {
    Breakpoint breakpoint = Breakpoint.atBody(build);
    try {
      if (breakpoint == null) {
        state = new Refused("no source has \\begin{document} outside all braces");
      } else if (build.plan().shellEscape() && ShellCommands.areRunByPreamble(build, breakpoint)) {
        state = new Refused("the preamble runs a program, whose answer could be out of date");
      } else {
        state = new Waiting(engines.open(build, breakpoint, aux, EngineSource.Purpose.PASS));
      }
    } catch (Refusal e) {
      state = new Refused(requireNonNull(e.getMessage()));
    } catch (IOException | StartFailure e) {
      LOG.debug("no engine waits for {}", build.userPaths().source(), e);
    }
  }

  /**
   * Waits until the engine is at its breakpoint, and hands it to the caller, who must close it.
   * Returns null, and discards the engine, if a newly started engine would have read anything else.
   */
  public @Nullable PausedEngine take(TexBuild build, AuxFiles aux) {
    if (!(state instanceof Waiting waiting)) {
      return null;
    }
    PausedEngine engine = waiting.engine;
    boolean fits = engine.mayServe(build);
    if (fits) {
      engine.awaitBreakpoint(build, aux);
      fits = engine.claim(build, aux);
    }
    missedBreakpoint = !fits && engine.status() == PausedEngine.Status.MISSED_BREAKPOINT;
    state = new Idle();
    if (!fits) {
      engine.close();
    }
    return fits ? engine : null;
  }

  /** Ends the waiting engine if {@code unfit} holds for it. */
  public void discardIf(Predicate<PausedEngine> unfit) {
    if (state instanceof Waiting waiting && unfit.test(waiting.engine)) {
      waiting.engine.close();
      state = new Idle();
    }
  }

  /** Ends the waiting engine, or forgets why there is none. */
  public void release() {
    discardIf(engine -> true);
    state = new Idle();
  }
}
