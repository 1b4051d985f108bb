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
 * Chooses one document's engine where nobody has named one: from its sources, and else from the
 * errors of a build. What errors have shown holds until the document loads other packages.
 */
final class EngineChoice {
  private static final String USUAL = "pdflatex";
  private static final Pattern LOAD =
      Pattern.compile(
          "\\\\(?:documentclass|LoadClass|usepackage|RequirePackage)[^{}]{0,2000}+\\{[^{}]*+\\}");

  /** Runs the document with the chosen engine. */
  interface Attempt {
    Result run() throws IOException;
  }

  private @Nullable EngineNeed declared;
  private @Nullable EngineNeed logged;
  private @Nullable String engine;

  /** The commands that loaded classes and packages when the errors were read. */
  private List<String> loads = List.of();

  /** The needs that another engine did not meet either, such as a font that nobody has. */
  private final Set<EngineNeed> unmet = new HashSet<>();

  /** The chosen engine, or empty for the usual one. */
  Optional<String> engine() {
    return Optional.ofNullable(engine);
  }

  /** Reads the sources, and then builds with one engine after another until none is asked for. */
  Result build(Job job, Outline outline, Attempt attempt) throws IOException {
    declared = DeclaredNeeds.of(outline).orElse(null);
    if ((logged != null || !unmet.isEmpty()) && !loadsOf(outline).equals(loads)) {
      logged = null;
      unmet.clear();
    }
    choose(job);
    Set<String> tried = new HashSet<>();
    Result result = attempt.run();
    while (true) {
      String failed = engine().orElse(USUAL);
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
      } else {
        result = next;
      }
    }
  }

  private @Nullable EngineNeed need() {
    return logged == null ? declared : logged;
  }

  /** With none installed, the build fails by naming the first. */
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
