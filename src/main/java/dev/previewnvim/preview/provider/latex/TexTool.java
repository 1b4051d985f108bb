package dev.previewnvim.preview.provider.latex;

import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Processes;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.process.StartFailure;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Layout;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.provider.Report;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.provider.Tool;
import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the LaTeX presets share. Each says what its command is, and how that is run. */
abstract class TexTool implements Tool {
  private final Builder builder = new Builder(this::compile);

  /** How the job is built. Without a runner, as far as can be told without running anything. */
  abstract Plan plan(Job job, @Nullable Runner runner);

  /** A full build, in the workshop or else where the document stands. */
  abstract Outcome compile(Build build, @Nullable Workshop workshop, Helpers helpers)
      throws IOException;

  /** Where the preset works with no option of the user's. */
  Site site(Path main, Path cwd, Project project) {
    return new Site(main, cwd, cwd, cwd, FilePaths.stem(main));
  }

  @Override
  public final List<Path> mainsOf(Path file, Project project) {
    return new Roots(project).of(file);
  }

  @Override
  public final Layout layout(Path main, Project project) {
    Path cwd = new Roots(project).folderOf(main);
    return new Layout(cwd, Plan.resultOf(site(main, cwd, project)));
  }

  @Override
  public final Report build(Job job, Runner runner) throws IOException {
    Build build = Build.of(job, runner, plan(job, runner));
    Path result = build.plan().result();
    Results.requireNotSource(result, build.home().source());
    for (Reference reference : build.outline().references()) {
      if (result.equals(reference.target()) && reference.kind() != Reference.Kind.DATA) {
        Results.requireNotSource(result, result);
      }
    }
    return builder.build(build);
  }

  @Override
  public final Set<Path> artifacts(Job job) {
    Plan plan = planToClean(job);
    Site site = plan.site();
    Set<Path> made = Artifacts.of(site, Recording.of(site));
    if (!site.pdf().equals(plan.result())) {
      // It may be another provider's result, or a figure.
      made.remove(site.pdf());
    }
    made.addAll(List.of(plan.result(), Site.syncTexOf(plan.result())));
    if (!Artifacts.isResult(site, plan.result())) {
      made.remove(plan.result());
    }
    Outline outline = new Outline(site.source(), site.folder(), job.sources());
    made.removeAll(outline.targets(Reference.Kind.IMAGE));
    made.removeIf(file -> file.equals(site.source()) || Artifacts.isOnlyCopy(file, outline));
    return made;
  }

  private Plan planToClean(Job job) {
    try (Processes processes = new Processes()) {
      return plan(job, new Runner(processes));
    } catch (StartFailure e) {
      // What a compiler left can be cleaned where it is not installed.
      return plan(job, null);
    }
  }

  @Override
  public final List<Problem> problemsIn(String output, Job job) {
    Runner idle = new Runner(new Processes());
    Build build = Build.of(job, idle, plan(job, null));
    Outcome outcome = new Outcome(build.plan().command(), 0, "", output);
    return Findings.of(Run.read(build, null, outcome), true).report(false).problems();
  }

  @Override
  public final void release() {
    builder.release();
  }
}
