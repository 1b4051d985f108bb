package dev.previewnvim.preview.format;

import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * Finds and draws the snippets of one document, whether or not the document is watched. It writes
 * no file of the user's. Each job's {@link Job#file} is the file that holds the snippets, and the
 * job's sources have the unsaved text of the document's buffers.
 *
 * <p>The methods run on workers, and may throw a {@link Refusal}. {@link #find} and {@link #select}
 * are called one at a time, and so are {@link #draw} and {@link #close}, but the two groups may run
 * at once.
 */
public interface SnippetConverter {
  /** How long a compiler may work on one snippet before the snippet is reported as endless. */
  Duration TIME_LIMIT = Duration.ofSeconds(10);

  /**
   * The snippets of a file.
   *
   * @param snippets in the order of their starts. One may lie inside another, and then follows it.
   * @param inputs the files on which the snippets' contexts depend, which need not exist
   */
  record Found(List<Snippet> snippets, Set<Path> inputs) {}

  /** Returns all snippets of the job's file. It is called after each key, and runs no compiler. */
  Found find(Job job);

  /**
   * Returns the snippet for any range of the job's file: one that the user has chosen, or the
   * remains of a snippet whose delimiter is being edited.
   */
  Snippet select(Job job, Span range);

  /**
   * Draws snippets of the job, and returns a rendering for each. A broken snippet gets a {@link
   * Rendering.Failure}, and does not keep the others from being drawn.
   *
   * @param snippets in the order of their starts, with none inside another
   * @param runner is cancelled if the snippets are no longer wanted. Its processes last until the
   *     converter has been closed.
   */
  List<Rendering> draw(Job job, List<Snippet> snippets, Runner runner) throws IOException;

  /** Ends the processes and deletes the scratch files. The converter may be used again. */
  default void close() throws IOException {}
}
