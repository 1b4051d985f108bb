package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.Opening;
import dev.previewnvim.preview.display.Options;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.text.Sources;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A buffer and its surroundings at the moment of a command.
 *
 * @param main the user's own choice of document
 * @param line the cursor's, from 0, as is {@code column}
 */
public record Subject(
    Buffer buffer,
    Path root,
    @Nullable Path main,
    Provider provider,
    Options options,
    Map<String, String> env,
    int line,
    int column,
    Path cache,
    Stage.Neovim neovim) {

  /**
   * The provider's fields that hold for a whole watch. The others are read for each build.
   *
   * @param timeout in milliseconds; 0 for none
   * @param errors {@code diagnostic}, {@code quickfix} or {@code off}
   * @param opens a watch opens its first result
   * @param reloads {@code reload = true}
   */
  public record Provider(
      String name,
      @Nullable String preset,
      boolean followsTyping,
      long timeout,
      String errors,
      boolean opens,
      boolean reloads,
      Opening opening) {

    boolean builtin() {
      return preset != null && preset.startsWith("builtin_");
    }
  }

  /** The same, in another buffer of the document. */
  Subject in(Buffer other) {
    return new Subject(other, root, main, provider, options, env, 0, 0, cache, neovim);
  }

  Project project(Map<String, String> variables, Sources sources) {
    return new Project(root, variables, sources, cache);
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return buffer + " " + provider;
  }
}
