package dev.previewnvim.preview.provider.common;

import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Tool;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** A tool that makes one file, from inputs that a scan of the sources finds. */
public abstract class OneFileTool implements Tool {
  protected final Products products;

  protected OneFileTool(Products products) {
    this.products = products;
  }

  /** What the document reads. */
  protected abstract Inputs inputs(Job job);

  /** Where the compiler writes, given the user's options. */
  protected abstract Path result(Job job);

  /** The problems in a round's output, with no exit code to tell whether it failed. */
  protected abstract List<Problem> parseRound(String output, Locator locator);

  @Override
  public final Set<Path> artifacts(Job job) {
    return products.among(job, List.of(result(job)), inputs(job));
  }

  @Override
  public final List<Problem> problemsIn(String output, Job job) {
    Job now = Jobs.current(job);
    return parseRound(output, Locator.of(now, inputs(now)));
  }
}
