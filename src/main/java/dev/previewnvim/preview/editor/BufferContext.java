package dev.previewnvim.preview.editor;

import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.Options;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A buffer and its surroundings at the moment of a command.
 *
 * @param main the user's own choice of document
 * @param line the cursor's, from 0, as is {@code column}
 */
public record BufferContext(
    Buffer buffer,
    Path root,
    @Nullable Path main,
    Provider provider,
    Options options,
    Map<String, String> env,
    int line,
    int column,
    Path cache,
    Path state,
    NeovimInstance neovim) {

  /** The same, in another buffer of the document. */
  public BufferContext in(Buffer other) {
    return new BufferContext(other, root, main, provider, options, env, 0, 0, cache, state, neovim);
  }

  public Format format() {
    return provider.format();
  }

  /** The project as it is on disk. */
  public Project project() {
    return new Project(root, env, Sources.onDisk(), cache);
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return buffer + " " + provider;
  }
}
