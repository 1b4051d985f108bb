package dev.previewnvim.preview.format.latex.resident;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import com.google.common.io.ByteSource;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.format.latex.resident.EngineInputs.Tolerance;
import dev.previewnvim.preview.format.latex.resident.PausedEngine.Status;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs TeX for one document's snippets, in other processes than those that build the whole
 * document. Where possible it keeps checkpoints, which are paused copies of a TeX process.
 * Otherwise it starts one TeX in advance, which waits at the breakpoint that was used last.
 */
public final class SnippetEngine {
  /** How often a wait checks whether it was cancelled. */
  private static final Duration POLL = Duration.ofMillis(20);

  /** How often TeX is started for one run, if its inputs keep changing while it reads them. */
  private static final int MAX_STARTS = 3;

  /**
   * What one run is to typeset.
   *
   * @param build has a plan that names an engine
   * @param needsAux whether TeX must have read exactly {@code aux}, rather than older files
   * @param rest takes the breakpoint at which TeX has paused, and returns the sources that TeX is
   *     to read when it resumes. The breakpoint is {@code target} or an earlier one. Up to the
   *     breakpoint, the returned sources must equal those of {@code build}.
   * @param isHopeless tells from TeX's output so far whether the run should be ended early
   */
  public record Request(
      TexBuild build,
      AuxFiles aux,
      boolean needsAux,
      Breakpoint target,
      Function<Breakpoint, TexBuild> rest,
      Predicate<String> isHopeless) {}

  /**
   * The results of a run.
   *
   * @param output what TeX has printed since its start, with the user's file names
   * @param pdf is null if TeX made no whole PDF
   * @param stalled whether the run was ended because it made no progress
   * @param read the files that TeX read and did not write, by the user's paths
   */
  public record Output(String output, @Nullable ByteSource pdf, boolean stalled, Set<Path> read) {
    /** Collects the results of a finished run from {@code folder}. */
    public static Output of(BuildFolder folder, String printed, Path pdf, boolean stalled) {
      Recording recording = Recording.of(folder.paths());
      Set<Path> read = new HashSet<>();
      for (Path file : Sets.difference(recording.read(), recording.written())) {
        if (!folder.paths().hasPrivateAuxFolder() || !file.startsWith(folder.paths().auxFolder())) {
          read.add(folder.outside(file));
        }
      }
      ByteSource content =
          !stalled && Disk.isWholePdf(pdf) ? ByteSource.wrap(Disk.whole(pdf)) : null;
      return new Output(folder.restore(printed), content, stalled, read);
    }
  }

  private final Watchdog.Limit limit;
  private @Nullable ResidentTex tex;
  private boolean forks = CheckpointLibrary.absence().isEmpty();
  private CheckpointPlan plan = CheckpointPlan.NONE;

  public SnippetEngine(Watchdog.Limit limit) {
    this.limit = limit;
  }

  /**
   * Lets TeX run until it ends. If the build is cancelled, TeX goes on towards the breakpoint.
   *
   * @return the run, which may have ended before it reached the breakpoint
   */
  public Output run(Request request) throws IOException {
    TexBuild build = request.build();
    Breakpoint target = request.target();
    plan = plan.withEdit(new Place(target.file(), target.line() + 1, 0), build);
    boolean usable = tex != null && tex.isAlive() && tex.suits(build, Tolerance.NOTHING);
    boolean fromBody = forks;
    for (int starts = 0; starts < MAX_STARTS; usable = false) {
      if (!usable) {
        starts++;
        restart(request, fromBody);
      }
      ResidentTex current = requireNonNull(tex);
      Goal goal = goalOf(request, current);
      current.aimAt(goal);
      while (current.isUnderWay()) {
        build.runner().checkCancelled();
        current.awaitProgress(POLL);
      }
      forks &= !current.servesOnce();
      TexProcess.Run missed = current.missedRun().orElse(null);
      boolean endedEarly = !usable && current.status() == Status.MISSED_BREAKPOINT;
      if (missed != null && (missed.hasStalled() || (endedEarly && fromBody))) {
        return outputOf(missed, "", current);
      }
      // TeX skips a breakpoint that stands in a false conditional, but not the one before the body.
      fromBody |= endedEarly;
      Checkpoint base = current.claim(goal, Tolerance.NOTHING).orElse(null);
      if (base != null && base.leadsTo(target)) {
        return finish(request, current, base);
      }
    }
    throw new Refusal("the document's files keep changing while TeX reads them");
  }

  private Goal goalOf(Request request, ResidentTex current) {
    CheckpointPlan wanted = current.isCramped() ? plan.onlyAtCursor() : plan;
    return request.needsAux()
        ? Goal.exact(request.build(), request.aux(), wanted, request.target())
        : Goal.draft(request.build(), request.aux(), wanted, request.target());
  }

  private Output finish(Request request, ResidentTex current, Checkpoint base) throws IOException {
    Runner runner = request.build().runner();
    try {
      TexBuild rest = request.rest().apply(base.breakpoint());
      TexProcess.Run run = current.finish(rest, base.auxToGoOn(request.aux()), Tolerance.NOTHING);
      Outcome outcome = runner.await(() -> await(run, request.isHopeless()), run::kill);
      String complaints =
          current.driver == null
              ? ""
              : current.driver.convert(outcome, current.buildFolder.paths(), 1, runner).stderr();
      return outputOf(run, complaints, current);
    } finally {
      current.unclaim();
      if (!base.pause().isReusable()) {
        restart(request, false);
      }
    }
  }

  private static Outcome await(TexProcess.Run run, Predicate<String> isHopeless) {
    while (!run.isOverWithin(POLL.multipliedBy(5))) {
      if (isHopeless.test(run.output())) {
        run.kill();
        break;
      }
    }
    return run.await();
  }

  private static Output outputOf(TexProcess.Run run, String complaints, ResidentTex current) {
    BuildFolder folder = current.buildFolder;
    return Output.of(folder, run.output() + complaints, folder.paths().pdf(), run.hasStalled());
  }

  private void restart(Request request, boolean fromBody) throws IOException {
    close();
    TexBuild build = request.build();
    Breakpoint first = fromBody ? requireNonNull(Breakpoint.atBody(build)) : request.target();
    tex = Engines.start(build, first, request.aux(), true, forks, limit);
  }

  /** Ends TeX and deletes its folder. The engine may be used again. */
  public void close() {
    if (tex != null) {
      tex.close();
    }
    tex = null;
  }
}
