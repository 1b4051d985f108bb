package dev.previewnvim.preview.format;

import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;

/**
 * Turns a document's sources into a result, with a compiler or inside the host. Each document has
 * an instance of its own, which may keep state and processes between builds.
 *
 * <p>Every converter has the same life cycle. It is opened, is told of each change and of the
 * cursor, and is closed. It may then be opened again. The methods run on worker threads, one at a
 * time. They may block, and may throw a {@link Refusal}.
 */
public interface Converter extends FileLocations {
  /**
   * Gives the converter the listener to which it sends early pages and errors, and requests for
   * builds, until it is closed.
   */
  default void open(ConverterListener listener) {}

  /** Builds the document after a change or a command. */
  Result build(Job job, Runner runner) throws IOException;

  /**
   * Tells the converter where the cursor has come to rest while the document is watched, so that
   * the converter can prepare for an edit near that place.
   */
  default void anticipate(Place cursor) throws IOException {}

  /**
   * Returns a new converter for the snippets of a document. The format's declaration must have
   * {@code snippets}. This converter is never opened, and serves only the one that is returned.
   */
  default SnippetConverter snippets() {
    throw new Refusal("this format has no formulas or figures that can be shown alone");
  }

  /** Ends the processes and deletes the scratch files that were kept between builds. */
  default void close() throws IOException {}
}
