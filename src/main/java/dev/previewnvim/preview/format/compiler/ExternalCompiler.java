package dev.previewnvim.preview.format.compiler;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.PresetCompiler;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A converter that runs a compiler, on inputs that are found by scanning the sources. */
public abstract class ExternalCompiler implements Converter, PresetCompiler {
  private final String extension;
  private final Producer producer;

  /** The files that {@link #place} wrote last, keyed by the output path of that build's job. */
  private Map<Path, List<Path>> placed = Map.of();

  /**
   * Creates a converter whose result is by default written beside the document, with the file
   * extension {@code extension}.
   */
  protected ExternalCompiler(String extension, Producer producer) {
    this.extension = extension;
    this.producer = producer;
  }

  protected abstract Inputs inputs(Job job);

  /** Returns the problems in a {@code reload} command's output, which comes with no exit code. */
  protected abstract List<Problem> parseRound(String output, Locator locator);

  /** Returns the file that the compiler writes, given the user's options. */
  protected Path target(Job job) {
    return Arguments.output(job);
  }

  /** Returns the files that are named like results of this document. */
  protected List<Path> candidates(Job job) {
    return List.of(target(job));
  }

  /**
   * Runs a compiler that writes {@code files} in place, and puts the last good files back if it
   * fails. The first of the files is the result.
   */
  protected final Outcome writing(
      Job job, List<Path> files, Inputs inputs, UserFiles.Compilation<Outcome> compilation)
      throws IOException {
    return job.files()
        .compileInPlace(producer, files, inputs.named(), compilation, Outcome::succeeded);
  }

  /**
   * Moves results from a scratch folder to their destinations, and returns those destinations.
   * Files that the previous build made and this build did not, such as the picture of a removed
   * page, are deleted.
   */
  @CanIgnoreReturnValue
  protected final List<Path> place(Job job, Map<Path, Path> finishedByPlace, Inputs inputs)
      throws IOException {
    Path expected = Arguments.output(job);
    job.files().replaceAll(producer, finishedByPlace, expected, inputs.named());
    List<Path> results = List.copyOf(finishedByPlace.keySet());
    List<Path> stale = new ArrayList<>(placed.getOrDefault(expected, List.of()));
    stale.removeAll(results);
    if (!stale.isEmpty()) {
      stale.retainAll(job.files().resultsAmong(producer, List.of()));
      var unused = job.files().delete(stale, inputs.named());
    }
    placed = Map.of(expected, results);
    return results;
  }

  @Override
  public final Producer producer() {
    return producer;
  }

  @Override
  public Layout layout(Path main, Project project) {
    return Layout.beside(main, extension);
  }

  @Override
  public Set<Path> artifacts(Job job, Runner runner) {
    Set<Path> results = job.files().resultsAmong(producer, candidates(job));
    results.removeAll(inputs(job).named());
    return results;
  }

  @Override
  public final List<Problem> problemsIn(String output, Job job) {
    return parseRound(output, Locator.of(job, inputs(job)));
  }
}
