package dev.previewnvim.preview.format.latex;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.format.latex.snippet.SnippetPreset;
import dev.previewnvim.preview.system.process.Runner;
import java.util.List;
import java.util.Optional;

/** Plans the runs that draw snippets, with the engine that a build by the preset would choose. */
final class PresetForSnippets implements SnippetPreset {
  private final TexConverter preset;
  private final EngineChoice choice = new EngineChoice();

  PresetForSnippets(TexConverter preset) {
    this.preset = preset;
  }

  @Override
  public Plan guess(Job job) {
    return preset.plan(job, null, TexEngine.requested(job).or(choice::engine));
  }

  @Override
  public TexBuild prepare(Job job, Runner runner) {
    Optional<String> requested = TexEngine.requested(job);
    if (requested.isPresent() || preset.namesEngine(job)) {
      return TexBuild.of(job, runner, preset.plan(job, runner, requested));
    }
    JobPaths guess = guess(job).paths();
    Outline outline = new Outline(guess.source(), guess.folder(), job.sources());
    choice.followSources(job, outline);
    return TexBuild.of(job, runner, preset.plan(job, runner, choice.engine()), outline);
  }

  @Override
  public boolean switchEngine(TexBuild build, List<String> errors, String output) {
    Job job = build.job();
    return TexEngine.requested(job).isEmpty()
        && !preset.namesEngine(job)
        && choice.followErrors(job, build.outline(), errors, output);
  }

  @Override
  public List<String> options(JobPaths paths) {
    return preset.snippetOptions(paths);
  }
}
