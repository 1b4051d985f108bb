package dev.previewnvim.preview.format;

import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * Turns a document's sources into a result, with a compiler or inside the host. Each document has
 * an instance of its own, which may keep state and processes between builds. Methods run on worker
 * threads, one at a time, and may block. Any of them may throw a {@link Refusal}.
 */
public interface Converter {
  /**
   * The documents that this file may be a part of: the file itself if it stands alone, several if
   * the user has to choose. It is called on a throwaway instance, runs nothing and writes nothing.
   */
  default List<Path> mainsOf(Path file, Project project) {
    return List.of(file);
  }

  /** Where it works and writes unless the user says otherwise. It is asked before each build. */
  Layout layout(Path main, Project project);

  Result build(Job job, Runner runner) throws IOException;

  /** The same build, by a converter that can show the edited pages first. */
  default Result build(Job job, Runner runner, Drafts drafts) throws IOException {
    return build(job, runner);
  }

  /** During a watch, the cursor has come to rest here, so the next edit is likely to be near. */
  default void anticipate(Place cursor) throws IOException {}

  /**
   * The files, and whole folders, that were made for this document and may be deleted. They need
   * not exist, and may be older than this instance.
   */
  Set<Path> artifacts(Job job, Runner runner) throws IOException;

  /**
   * For an export from a format that writes no file: a result whose content has all its pictures in
   * it. Nothing is written.
   */
  default Result whole(Job job, Runner runner) throws IOException {
    throw new Refusal("this kind of document cannot be exported");
  }

  /** Whether {@link #watch} serves this watch, in place of a {@link #build} for each change. */
  default boolean watchesItself(Job job) {
    return false;
  }

  /** Runs a command that rebuilds by itself, until it dies or the runner is cancelled. */
  default Outcome watch(Job job, Runner runner, Rounds<Result> rounds) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** The problems in what a user's own {@code reload} command printed in one round. */
  default List<Problem> problemsIn(String output, Job job) {
    return List.of();
  }

  /** Ends and deletes whatever was kept between builds. The instance may be used again. */
  default void release() throws IOException {}
}
