package dev.previewnvim.preview.provider;

import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What a preset knows about its compiler. Each document has an instance of its own, which may keep
 * state between builds. Methods run on worker threads, one at a time, and may block. Any of them
 * may throw a {@link Refusal}.
 */
public interface Tool {
  /**
   * The documents that this file may be a part of: the file itself if it stands alone, several if
   * the user has to choose. Called on a throwaway instance. Runs no program and writes nothing.
   */
  default List<Path> mainsOf(Path file, Project project) {
    return List.of(file);
  }

  /** Where the tool works and writes unless the user says otherwise. Called before each build. */
  Layout layout(Path main, Project project);

  /** Compiles once. */
  Report build(Job job, Runner runner) throws IOException;

  /**
   * The files, and whole folders, that the compiler made for this document and that may be deleted.
   * They need not exist, and may be from before this instance did.
   */
  Set<Path> artifacts(Job job) throws IOException;

  /** Whether {@link #watch} serves this watch, in place of a {@link #build} for each change. */
  default boolean watchesItself(Job job) {
    return false;
  }

  /** Runs a command that rebuilds by itself, until it dies or the runner is cancelled. */
  default Outcome watch(Job job, Runner runner, Rounds rounds) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** The problems in what a user's own {@code reload} command printed in one round. */
  default List<Problem> problemsIn(String output, Job job) {
    return List.of();
  }

  /** Ends and deletes whatever was kept between builds. The instance may be used again. */
  default void release() throws IOException {}
}
