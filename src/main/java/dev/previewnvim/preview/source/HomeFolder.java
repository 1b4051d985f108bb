package dev.previewnvim.preview.source;

import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The user's home folder. Neither it nor a folder above it is ever a project, whatever marker such
 * as {@code .git} it holds. {@code buffers.lua} applies the same rule when it finds the root.
 */
final class HomeFolder {
  private HomeFolder() {}

  /**
   * Whether {@code folder} is the home folder or lies above it, with or without links resolved.
   *
   * @param env Neovim's environment. On Windows it may name two home folders, and both count.
   */
  static boolean isWithin(Path folder, Map<String, String> env) {
    Path real = FilePaths.real(folder);
    return real.getParent() == null
        || Stream.of(Platform.home(env), Platform.CURRENT.variable(env, "USERPROFILE"))
            .filter(name -> !name.isEmpty())
            .flatMap(name -> FilePaths.resolve(folder, name).stream())
            .anyMatch(home -> home.startsWith(folder) || FilePaths.real(home).startsWith(real));
  }
}
