package dev.previewnvim.preview.editor;

import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.Options;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A buffer with its settings and environment at the moment of a command.
 *
 * @param main the main file that the user has configured, if any
 * @param line the cursor's line, from 0
 * @param column the cursor's column, from 0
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

  /** Returns this context for another buffer of the document, with the cursor at the start. */
  public BufferContext in(Buffer other) {
    return new BufferContext(other, root, main, provider, options, env, 0, 0, cache, state, neovim);
  }

  public Format format() {
    return provider.format();
  }

  /** Returns the project as it is on disk, without unsaved text. */
  public Project project() {
    return new Project(root, env, Sources.onDisk(), cache);
  }

  /** Describes the context without its environment, which may hold secrets. */
  @Override
  public String toString() {
    return buffer + " " + provider;
  }
}
