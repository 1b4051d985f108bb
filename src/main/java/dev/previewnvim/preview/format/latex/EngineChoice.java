package dev.previewnvim.preview.format.latex;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.log.LoggedNeeds;
import dev.previewnvim.preview.format.latex.project.DeclaredNeeds;
import dev.previewnvim.preview.format.latex.project.EngineNeed;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Programs;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the TeX engine for a document whose user has named none. The choice follows from the
 * sources, or else from the errors of a build. A choice made from errors holds until the document
 * loads different packages.
 */
final class EngineChoice {
  private static final String DEFAULT_ENGINE = "pdflatex";
  private static final Pattern LOAD =
      Pattern.compile(
          "\\\\(?:documentclass|LoadClass|usepackage|RequirePackage)[^{}]{0,2000}+\\{[^{}]*+\\}");

  /** One build of the document with the engine that is chosen at that moment. */
  interface Attempt {
    Result run() throws IOException;
  }

  private @Nullable EngineNeed declared;
  private @Nullable EngineNeed logged;
  private volatile @Nullable String engine;

  /**
   * The document's commands that load classes and packages, as of the build whose errors last led
   * to a choice.
   */
  private List<String> loads = List.of();

  /**
   * The document's requirements that a switch of engines did not satisfy, such as a font that is
   * not installed at all.
   */
  private final Set<EngineNeed> unmet = new HashSet<>();

  /** Returns the chosen engine's program name, or empty if the default, pdflatex, will do. */
  Optional<String> engine() {
    return Optional.ofNullable(engine);
  }

  /**
   * Builds with the engine that the sources call for. While the errors ask for an installed engine
   * that has not been tried, it builds again with that engine.
   */
  Result build(Job job, Outline outline, Attempt attempt) throws IOException {
    followSources(job, outline);
    Set<String> tried = new HashSet<>();
    Result result = attempt.run();
    while (true) {
      String failed = engine().orElse(DEFAULT_ENGINE);
      tried.add(failed);
      EngineNeed need = needOf(result, failed);
      if (need == null
          || unmet.contains(need)
          || installed(need, job).filter(name -> !tried.contains(name)).isEmpty()) {
        return explained(result, job);
      }
      EngineNeed before = logged;
      loads = loadsOf(outline);
      logged = need;
      choose(job);
      Result next = attempt.run();
      if (need.equals(needOf(next, failed))) {
        unmet.add(need);
        logged = before;
        choose(job);
        // If the other engine finished a PDF despite errors, the first engine's PDF is gone.
        result = next.content() == null ? result : attempt.run();
      } else {
        result = next;
      }
    }
  }

  /** Chooses the engine that the sources call for, unless a choice made from errors still holds. */
  void followSources(Job job, Outline outline) {
    declared = DeclaredNeeds.of(outline).orElse(null);
    if ((logged != null || !unmet.isEmpty()) && !loadsOf(outline).equals(loads)) {
      logged = null;
      unmet.clear();
    }
    choose(job);
  }

  /**
   * Chooses the installed engine that the errors of a run ask for, and returns whether there is
   * one. Each need is followed only once, so that two engines cannot keep asking for each other.
   */
  boolean followErrors(Job job, Outline outline, List<String> errors, String output) {
    EngineNeed need = LoggedNeeds.of(engine().orElse(DEFAULT_ENGINE), errors, output).orElse(null);
    if (need == null || installed(need, job).isEmpty() || !unmet.add(need)) {
      return false;
    }
    loads = loadsOf(outline);
    logged = need;
    choose(job);
    return true;
  }

  private @Nullable EngineNeed need() {
    return logged == null ? declared : logged;
  }

  /**
   * Picks the first installed engine that meets the need. If none is installed it picks the
   * preferred one, so that the build fails with a message that names the missing program.
   */
  private void choose(Job job) {
    EngineNeed need = need();
    engine = need == null ? null : installed(need, job).orElse(need.engines().get(0));
  }

  private static Optional<String> installed(EngineNeed need, Job job) {
    return need.engines().stream()
        .filter(name -> Programs.find(name, job.cwd(), job.project().env()).isPresent())
        .findFirst();
  }

  private static @Nullable EngineNeed needOf(Result result, String engine) {
    List<String> errors =
        result.problems().stream().filter(Problem::isError).map(Problem::message).toList();
    return result.outcome().succeeded()
        ? null
        : LoggedNeeds.of(engine, errors, result.outcome().stdout()).orElse(null);
  }

  private static List<String> loadsOf(Outline outline) {
    return outline.code().values().stream()
        .flatMap(code -> LOAD.matcher(code).results().map(MatchResult::group))
        .toList();
  }

  private Result explained(Result result, Job job) {
    EngineNeed need = need();
    return need == null
        ? result
        : result.withNotice(
            "%s is built with %s, because %s"
                .formatted(FilePaths.name(job.main()), engine, need.reason()));
  }
}
