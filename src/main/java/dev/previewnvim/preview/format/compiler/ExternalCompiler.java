package dev.previewnvim.preview.format.compiler;

import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.OutputParser;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** A converter that runs a compiler, on inputs that a scan of the sources finds. */
public abstract class ExternalCompiler implements Converter, OutputParser {
  protected final Products products;
  private final String extension;

  /** Takes the extension of the usual result, which is written beside the document. */
  protected ExternalCompiler(String extension, Products products) {
    this.extension = extension;
    this.products = products;
  }

  protected abstract Inputs inputs(Job job);

  /** The problems in a round's output, with no exit code to tell whether it failed. */
  protected abstract List<Problem> parseRound(String output, Locator locator);

  /** Where the compiler writes, given the user's options. */
  protected Path target(Job job) {
    return Arguments.output(job);
  }

  /** The files that are named like results of this document. */
  protected List<Path> candidates(Job job) {
    return List.of(target(job));
  }

  @Override
  public Layout layout(Path main, Project project) {
    return Layout.beside(main, extension);
  }

  @Override
  public Set<Path> artifacts(Job job, Runner runner) {
    return products.among(job, candidates(job), inputs(job));
  }

  @Override
  public final List<Problem> problemsIn(String output, Job job) {
    return parseRound(output, Locator.of(job, inputs(job)));
  }
}
