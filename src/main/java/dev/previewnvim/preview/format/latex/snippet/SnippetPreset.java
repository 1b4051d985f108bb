package dev.previewnvim.preview.format.latex.snippet;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.system.process.Runner;
import java.util.List;

/** What the drawing of snippets needs from a LaTeX preset. */
public interface SnippetPreset {
  /** Returns the job's plan without running a program. Any thread may call this. */
  Plan guess(Job job);

  /** Returns a build of the job with the engine that the preset would choose. */
  TexBuild prepare(Job job, Runner runner);

  /**
   * Makes later builds use the engine that the errors or the output of {@code build} ask for, and
   * returns whether the engine has changed.
   */
  boolean switchEngine(TexBuild build, List<String> errors, String output);

  /** Returns the options that make the plan's command typeset snippets at {@code paths}. */
  List<String> options(JobPaths paths);
}
